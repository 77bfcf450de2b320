import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { product } from '../bin/product.ts';
import { accepted, argumentsOf } from '../scripts/reference/arguments.ts';
import { builtInRules } from '../src/engine/built-in-rules.ts';
import { CHECKOUT } from './support/project.ts';

const page = readFileSync(join(CHECKOUT, 'docs/methods.md'), 'utf8');
const named = [...new Set(page.match(/(?<=`)[\w-]+(?=`)/g))];
const judgmentsOf = ({ stages }) => stages.flatMap((stage) => stage.judgments ?? []);

test('every tool and rule that the page on the methods names exists', () => {
  const tools = Object.values(product.tools).flat();
  const known = [
    ...tools.map(({ name }) => name),
    ...tools.flatMap(({ input }) => argumentsOf(input)).flatMap(({ path, schema }) => [path, ...accepted(schema)]),
    ...builtInRules.map(({ id }) => id),
    ...product.workflows
      .flatMap((workflow) => [
        workflow,
        ...workflow.rules,
        ...workflow.otherRules,
        ...workflow.stages,
        ...judgmentsOf(workflow),
      ])
      .map(({ id }) => id),
  ].flatMap((name) => name.match(/[\w-]+/g));
  const ids = named.filter((name) => /^(research|plan|tests|card)_|^[a-z]+(-[a-z0-9]+)+$/.test(name));
  expect(ids.length).toBeGreaterThan(100);
  expect(ids.filter((id) => !known.includes(id))).toEqual([]);
});

test.each(product.workflows)('the page names every gate and blocking judgment of $id', (workflow) => {
  const blocking = [
    ...workflow.stages.filter(({ kind }) => kind === 'gate'),
    ...judgmentsOf(workflow).filter((judgment) => judgment.blocking),
  ];
  expect(blocking.map(({ id }) => id).filter((id) => !named.includes(id))).toEqual([]);
});
