import { product } from '../bin/product.ts';
import { ENTRY } from '../examples/demo/play.ts';
import { tokens } from '../examples/demo/usage.ts';
import { withServer } from './server.ts';

// What an agent's context may be charged, in o200k tokens. The tests hold these, and the benchmark reports them.

export const LIST_BUDGETS = [
  { name: 'every workflow', args: [], budget: 10_000 },
  ...product.workflows.map(({ id }) => ({
    name: `${id} and the shared tools`,
    args: ['--workflows', id],
    budget: 5_000,
  })),
];

/** A guide is as long as it is, and comes only when asked for. */
export function resultBudget(tool: string): number {
  if (tool === 'read_guide') return Number.POSITIVE_INFINITY;
  return tool === 'status' ? 400 : 800;
}

/** The tool list as a client gets it from `serve <args>`. */
export function listCost(args: string[], home: string): Promise<{ names: string[]; tokens: number }> {
  return withServer({ args: [ENTRY, 'serve', ...args], home }, async (client) => {
    const { tools } = await client.listTools();
    return { names: tools.map(({ name }) => name), tokens: tokens(tools) };
  });
}
