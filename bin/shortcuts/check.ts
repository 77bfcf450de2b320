import { parseArgs } from 'node:util';
import { CHECK_FORMATS, check } from '../../src/cli/check.ts';
import { Session } from '../../src/server/session.ts';
import { product } from '../product.ts';
import { watchForLargeInput } from './large-input.ts';
import type { Shortcut } from './shortcut.ts';

export const shortcut: Shortcut = async (args) => {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      format: { type: 'string', default: 'text' },
      run: { type: 'string' },
      'require-approvals': { type: 'boolean' },
    },
  });
  const format = CHECK_FORMATS.find((known) => known === values.format);
  if (!format || positionals.length > 1) return undefined;
  await watchForLargeInput();
  const session = new Session(product, [], { named: positionals[0], env: process.env, cwd: process.cwd() });
  return check(session, { format, run: values.run, requireApprovals: values['require-approvals'] });
};
