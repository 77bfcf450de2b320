import type { Judged } from '../../engine/judgments.ts';
import { inline } from '../../markdown/write.ts';

/** The agent's answers as a checklist, for a document. */
export function judgmentList<Docs>(judged: readonly Judged<Docs>[]): string {
  return [
    'These are the agent’s own answers. No machine checked them, and they are no person’s decision.',
    '',
    ...judged.map(checkbox),
  ].join('\n');
}

function checkbox<Docs>({ judgment, answer }: Judged<Docs>): string {
  const said = answer ? `${answer.answer.replace('_', ' ')}: ${inline(answer.reason)}` : 'not answered';
  return `- [${answer && answer.answer !== 'no' ? 'x' : ' '}] ${judgment.question} — ${said}`;
}
