import matter from 'gray-matter';
import type { z } from 'zod';
import { errorMessage, Refusal } from '../base/refusal.ts';
import { describeIssues } from '../workspace/json.ts';
import { parse } from './yaml.ts';

const yamlOnly = (): never => {
  throw new Error('only YAML is read');
};

// gray-matter evaluates `---js` blocks unless that engine is replaced, and its own YAML turns dates into objects.
const OPTIONS = { engines: { yaml: (text: string): object => parse(text) ?? {}, javascript: yamlOnly } };

export function readFrontMatter<T>(file: string, text: string, schema: z.ZodType<T>): { data: T; body: string } {
  const broken = (cause: string): Refusal =>
    new Refusal(`The front matter of ${file} cannot be read: ${cause}.`, 'Correct the YAML between its `---` lines.', {
      file,
      line: 1,
    });
  let parts: matter.GrayMatterFile<string>;
  try {
    parts = matter(text, OPTIONS);
  } catch (error) {
    throw broken(errorMessage(error));
  }
  const data = schema.safeParse(parts.data);
  if (!data.success) throw broken(describeIssues(data.error));
  return { data: data.data, body: parts.content.trim() };
}
