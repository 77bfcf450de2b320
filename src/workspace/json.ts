import type { z } from 'zod';
import type { Files } from './files.ts';
import { syntaxLine, valueLine } from './json-lines.ts';
import { damaged, refuseConflict } from './lines.ts';
import type { Refusal } from './refusal.ts';

/** The format version of everything that Gatewright stores under `.gatewright/`. */
export const FORMAT = 1;

export function describeIssues(error: z.ZodError): string {
  return error.issues
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
    .join('; ');
}

const RESTORE = 'Correct the file, or restore it from git.';

export function parseJson<T>(file: string, text: string, schema: z.ZodType<T>): T {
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
