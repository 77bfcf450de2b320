import type { Exchange } from '../../examples/demo/exchange.ts';
import { resultTokens, usageOf } from '../../examples/demo/usage.ts';
import { table } from '../../src/markdown/write.ts';
import { LIST_BUDGETS, listCost, resultBudget } from '../budgets.ts';
import { demoProject } from '../demo-project.ts';
import { verdict, whole } from '../figures.ts';
import type { Section } from '../section.ts';

export const tokens: Section = {
  name: 'tokens',
  title: 'Tokens (o200k)',
  async run({ scratch }) {
    const budgeted: string[][] = [];
    for (const { name, args, budget } of LIST_BUDGETS) {
      const cost = await listCost(args, scratch);
      budgeted.push(againstBudget(`Tool list: ${name} (${cost.names.length} tools)`, cost.tokens, budget));
    }

    const { byWorkflow } = await demoProject(scratch);
    const totals = Object.entries(byWorkflow).map(([workflow, exchanges]) => {
      const { calls, sent, text, structured } = usageOf(exchanges);
      return [workflow, ...[calls, sent, text, structured].map(whole)];
    });
    return [
      table(
        ['What', 'Tokens', 'Budget', 'Verdict'],
        [...budgeted, ...largestResults(Object.values(byWorkflow).flat())],
      ),
      'The whole demo, its mistakes and revisions included:',
      table(['Workflow', 'Calls', 'Arguments', 'Results as text', 'Results as structured content'], totals),
    ];
  },
};

/** The largest result under each budget. */
function largestResults(exchanges: Exchange[]): string[][] {
  const ascending = exchanges
    .map((exchange) => ({ tool: exchange.tool, cost: resultTokens(exchange), budget: resultBudget(exchange.tool) }))
    .filter(({ budget }) => Number.isFinite(budget))
    .sort((a, b) => a.cost - b.cost);
  const largest = new Map(ascending.map((result) => [result.budget, result]));
  return [...largest.values()].map(({ tool, cost, budget }) =>
    againstBudget(`Largest ${tool === 'status' ? 'status' : `ordinary result (${tool})`} in the demo`, cost, budget),
  );
}

function againstBudget(what: string, cost: number, budget: number): string[] {
  return [what, whole(cost), whole(budget), verdict(cost, budget)];
}
