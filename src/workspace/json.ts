import type { z } from 'zod';
import type { Refusal } from '../base/refusal.ts';
import type { Files } from './files.ts';
import { syntaxLine, valueLine } from './json-lines.ts';
import { MAX_DEPTH } from './limits.ts';
import { damaged, lineAt, refuseConflict } from './lines.ts';

/** The format version of everything that Gatewright stores under `.gatewright/`. */
export const FORMAT = 1;

export function describeIssues(error: z.ZodError): string {
  return error.issues.map(describeIssue).join('; ');
}

function describeIssue({ path, message }: z.core.$ZodIssue): string {
  if (path.length === 0) return message;
  return `${path.join('.')}: ${message.endsWith('received undefined') ? 'it is missing' : message}`;
}

const RESTORE = 'Correct the file, or restore it from git.';

export function parseJson<T>(file: string, text: string, schema: z.ZodType<T>): T {
  refuseDeepNesting(file, text);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    refuseConflict(file, text);
    throw damaged(file, syntaxLine(text), 'is not valid JSON', RESTORE);
  }
  if (typeof value === 'object' && value && 'format' in value && Number(value.format) > FORMAT) {
    const cause = `has format ${value.format}, and this release reads up to ${FORMAT}`;
    throw damaged(file, valueLine(text, ['format']), cause, 'Upgrade Gatewright.');
  }
  const parsed = schema.safeParse(value);
  if (!parsed.success) throw notValid(file, text, parsed.error);
  return parsed.data;
}

/** Validating and signing recurse. */
function refuseDeepNesting(file: string, text: string): void {
  let [depth, isQuoted] = [0, false];
  for (const { 0: token, index } of text.matchAll(/\\.|["[\]{}]/g)) {
    if (token === '"') isQuoted = !isQuoted;
    else if (!isQuoted) depth += '[{'.includes(token) ? 1 : -1;
    if (depth > MAX_DEPTH) throw damaged(file, lineAt(text, index), `nests more than ${MAX_DEPTH} deep`, RESTORE);
  }
}

/** `within` leads to the value that was checked, if that is not the whole file. */
export function notValid(file: string, text: string, error: z.ZodError, within: PropertyKey[] = []): Refusal {
  const [issue] = error.issues;
  const unknownKey = issue?.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  const line = valueLine(text, [...within, ...(issue?.path ?? []), ...unknownKey]);
  return damaged(file, line, `is not valid: ${describeIssues(error)}`, RESTORE);
}

export function writeJson(files: Files, file: string, value: object): void {
  files.write(file, Buffer.from(`${JSON.stringify({ format: FORMAT, ...value }, null, 2)}\n`));
}
