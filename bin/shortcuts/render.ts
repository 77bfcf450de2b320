import { render } from '../../src/cli/render.ts';
import { watchForLargeInput } from './large-input.ts';
import type { Shortcut } from './shortcut.ts';

export const shortcut: Shortcut = async ([file, option, out, ...others]) => {
  if (!file || file.startsWith('-') || option !== '--out' || !out || others.length > 0) return undefined;
  await watchForLargeInput();
  return { output: `${await render(file, out)}\n`, exitCode: 0 };
};
