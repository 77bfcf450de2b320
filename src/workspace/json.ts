import type { z } from 'zod';
import type { Files } from './files.ts';
import { errorMessage, Refusal } from './refusal.ts';

/** The format version of everything that Gatewright stores under `.gatewright/`. */
export const FORMAT = 1;

export function describeIssues(error: z.ZodError): string {
  return error.issues
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
    .join('; ');
}

export function parseJson<T>(file: string, text: string, schema: z.ZodType<T>): T {
  const fix = 'Correct the file, or restore it from git.';
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const position = Number(/position (\d+)/.exec(errorMessage(error))?.[1] ?? 0);
    const line = text.slice(0, position).split('\n').length;
    const cause = /^<{7} /m.test(text) ? 'holds merge-conflict markers' : 'is not valid JSON';
    throw new Refusal(`${file} ${cause}.`, fix, { file, line });
  }
  if (typeof value === 'object' && value && 'format' in value && Number(value.format) > FORMAT) {
    const reason = `${file} has format ${value.format}, and this release reads up to ${FORMAT}.`;
    throw new Refusal(reason, 'Upgrade Gatewright.', { file, line: 1 });
  }
  const parsed = schema.safeParse(value);
  if (!parsed.success)
    throw new Refusal(`${file} is not valid: ${describeIssues(parsed.error)}.`, fix, { file, line: 1 });
  return parsed.data;
}

export function writeJson(files: Files, file: string, value: object): void {
  files.write(file, Buffer.from(`${JSON.stringify({ format: FORMAT, ...value }, null, 2)}\n`));
}
