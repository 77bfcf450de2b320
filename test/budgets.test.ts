import { expect, test } from 'vitest';
import { LIST_BUDGETS, listCost } from '../bench/budgets.ts';
import { product } from '../bin/product.ts';
import { makeProject } from './support/project.ts';

test.each(LIST_BUDGETS)('the tool list of $name costs at most $budget tokens', async ({ args, budget }) => {
  const { names, tokens } = await listCost(args, makeProject().env.HOME);
  const groups = args.length > 0 ? ['shared', args.at(-1)] : Object.keys(product.tools);
  const expected = groups.flatMap((group) => product.tools[group].map(({ name }) => name));

  expect(names.toSorted()).toEqual(expected.toSorted());
  expect(tokens).toBeLessThanOrEqual(budget);
});
