import { Refusal } from '../../base/refusal.ts';

export type Value = string | boolean | string[];

export interface Setting {
  path: readonly string[];
  value: Value;
}

/** A language of config files. Both functions refuse text that they cannot parse. */
export interface Syntax {
  read(file: string, text: string): unknown;
  /** Sets one value, below any objects that are missing, and leaves the rest of the text as it is. */
  set(file: string, text: string, path: readonly string[], value: Value): string;
}

export function splice(text: string, start: number, end: number, insertion: string): string {
  return text.slice(0, start) + insertion + text.slice(end);
}

/** The line is not quoted, since it may hold a secret. */
export function faultAt(file: string, line: number, fault: string): Refusal {
  return new Refusal(`${file}:${line}: ${fault}.`, 'Correct that line, then try again.', { file, line });
}
