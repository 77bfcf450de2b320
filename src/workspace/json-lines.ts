import { errorMessage } from '../base/refusal.ts';
import { lineAt } from './lines.ts';

// `JSON.parse` keeps no positions, so the line of a fault is worked out once there is one.

/** The line on which a text stops being JSON. */
export function syntaxLine(text: string): number {
  // Many of V8's messages give no position. Any shorter start of the text fails only at its own end.
  const failsEarly = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return false;
    } catch (error) {
      const position = /at position (\d+)(?: \(line.*)?$/.exec(errorMessage(error))?.[1];
      return position ? Number(position) < length : !errorMessage(error).startsWith('Unexpected end');
    }
  };
  let [sound, broken] = [0, text.trimEnd().length];
  while (broken - sound > 1) {
    const middle = (sound + broken) >>> 1;
    if (failsEarly(middle)) broken = middle;
    else sound = middle;
  }
  return lineAt(text, sound);
}

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[^\s"{}[\],:]+|\S/g;

/** The line of a value in valid JSON. For one that is absent, that of the nearest value around it. */
export function valueLine(text: string, path: readonly PropertyKey[]): number {
  const here: PropertyKey[] = [];
  let found = { depth: -1, offset: 0 };
  let previous = '';
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const last = here.at(-1);
    if (token === '}' || token === ']') here.pop();
    else if (token === ',' && typeof last === 'number') here[here.length - 1] = last + 1;
    else if (typeof last === 'string' && /^[{,]$/.test(previous)) here[here.length - 1] = JSON.parse(token);
    else if (token !== ',' && token !== ':') {
      const isOnPath = here.length > found.depth && here.every((key, depth) => key === path[depth]);
      if (isOnPath) found = { depth: here.length, offset: index };
      if (token === '{' || token === '[') here.push(token === '[' ? 0 : '');
    }
    previous = token;
  }
  return lineAt(text, found.offset);
}
