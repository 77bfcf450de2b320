import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { product } from '../bin/product.ts';
import { argumentTable } from '../scripts/reference/arguments.ts';
import { referencePages } from '../scripts/reference/pages.ts';
import { batchOf } from '../src/server/tool.ts';
import { CHECKOUT } from './support/project.ts';

const pages = referencePages(product);

test.each(Object.keys(pages))('%s is up to date', (path) => {
  expect(readFileSync(join(CHECKOUT, path), 'utf8'), 'Run `npm run docs`').toBe(pages[path]);
});

test('every tool, rule and judgment is in the reference, and each rule is explained once', () => {
  const headings = (path) => pages[path].match(/(?<=^### ).*/gm);
  for (const { name } of Object.values(product.tools).flat()) expect(headings('docs/tools.md')).toContain(name);
  for (const { rules, otherRules, stages } of product.workflows) {
    for (const { id } of [...rules, ...otherRules])
      expect(headings('docs/rules.md').filter((heading) => heading === id)).toEqual([id]);
    for (const { id } of stages.flatMap((stage) => stage.judgments ?? []))
      expect(pages['docs/rules.md']).toContain(`| \`${id}\` |`);
  }
});

test('the fields of nested records get rows of their own', () => {
  const step = z.strictObject({ action: z.string().describe('a | b'), wait: z.union([z.int(), z.literal('never')]) });
  const input = z.strictObject({
    scenarios: batchOf(z.strictObject({ steps: z.array(step).optional() })),
    limits: z.record(z.string(), z.strictObject({ most: z.number().default(3) })),
  });
  expect(argumentTable(input).split('\n').slice(2)).toEqual([
    '| `scenarios` | list of record | no | — |',
    '| `scenarios[].steps` | list of record | no | — |',
    '| `scenarios[].steps[].action` | string | yes | a \\| b |',
    '| `scenarios[].steps[].wait` | integer or `never` | yes | — |',
    '| `limits` | map to record | yes | — |',
    '| `limits.*.most` | number | no | Default: `3` |',
  ]);
});
