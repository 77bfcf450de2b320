import { builtInRules } from '../../src/engine/built-in-rules.ts';
import type { RuleDescription } from '../../src/engine/findings.ts';
import { explainRule } from '../../src/engine/rule-text.ts';
import type { Workflow } from '../../src/engine/workflow.ts';
import { table } from '../../src/markdown/write.ts';
import type { Product } from '../../src/server/session.ts';

const rulesOf = (workflow: Workflow): RuleDescription[] => [...workflow.otherRules, ...workflow.rules];

export function ruleReference({ workflows }: Product): string[] {
  // Workflows share some rules. Each is explained where it first occurs, and linked from the others.
  const explained = new Set<RuleDescription>();
  const ruleSections = (rules: RuleDescription[]): string[] => {
    const fresh = rules.filter((rule) => !explained.has(rule));
    for (const rule of fresh) explained.add(rule);
    return [rules.map(({ id }) => `[${id}](#${id})`).join(' · '), ...fresh.map((rule) => explainRule(rule, 3))];
  };

  return [
    '# Rules and judgments',
    'A **rule** is decided by the server. An `error` is certain and blocks the gate, a `warning` is a heuristic that the person sees at the gate, and `info` only informs. `rules` in `.gatewright/config.json` gives a workflow’s rule another severity, or `off`; the gate’s dialog then names what was relaxed.',
    'A **judgment** is a check that no machine can decide, so the agent answers it in `judgments` of the step’s tool. A blocking one keeps the step open while it is unanswered or answered with no.',
    workflows.map(({ id }) => `- **${id}**: [rules](#rules-${id}), [judgments](#judgments-${id})`).join('\n'),
    '## Rules: engine',
    'These hold in every workflow, and the config cannot relax them.',
    ...ruleSections(builtInRules),
    ...workflows.flatMap((workflow) => [
      `## Rules: ${workflow.id}`,
      ...ruleSections(rulesOf(workflow)),
      `## Judgments: ${workflow.id}`,
      judgmentTable(workflow),
    ]),
  ];
}

function judgmentTable({ stages }: Workflow): string {
  const rows = stages
    .filter((stage) => stage.kind === 'step')
    .flatMap(({ id: step, tool, judgments = [] }) =>
      judgments.map(({ id, question, blocking, applies }) => [
        `${step} (\`${tool}\`)`,
        `\`${id}\``,
        question,
        blocking ? 'yes' : 'no',
        applies ? 'when the case arises' : 'always',
      ]),
    );
  return rows.length > 0 ? table(['Step', 'Judgment', 'Question', 'Blocking', 'Asked'], rows) : 'It asks for none.';
}
