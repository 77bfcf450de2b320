import { product } from '../../bin/product.ts';
import { isError } from '../../src/engine/findings.ts';
import { readLedger } from '../../src/engine/ledger.ts';
import { withProject } from '../../src/engine/open.ts';
import { checkReport, statusReport } from '../../src/engine/reports.ts';

/** What a workspace says when it is opened on a given day: the part that no later release may read otherwise. */
export function standingOf(root: string, day: string): Promise<object> {
  const opening = { root, workflows: product.workflows, env: {}, clock: () => new Date(day) };
  return withProject(opening, (project) => {
    const status = statusReport(project);
    const { runs, findings } = checkReport(project);
    return {
      day,
      runs: status.runs.map(({ id, steps, gates }) => ({
        id,
        steps,
        gates,
        figures: runs.find((run) => run.id === id)?.figures,
      })),
      questions: status.questions ?? [],
      decisions: readLedger(project).records.map(({ id, decision, comment = null }) => ({ id, decision, comment })),
      errors: findings.filter(isError).map(({ rule, file }) => ({ rule, file })),
    };
  });
}
