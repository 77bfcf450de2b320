import { saveAnswers } from '../../../engine/judgments.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import { presentGate } from '../../../engine/present.ts';
import type { Project } from '../../../engine/project.ts';
import type { Asking } from '../../../engine/questions.ts';
import { pickRun } from '../../../engine/runs.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { FRESHNESS, resultsOf, verdictsText } from '../constraints.ts';
import { setResults } from '../documents/gate-results.ts';
import { gates } from '../steps.ts';
import { readSupercard } from '../supercard.ts';
import { cardWorkflow } from '../workflow.ts';
import { preview } from './render.ts';

export function runGates(project: Project, call: StepCall): Outcome | Asking {
  const run = pickRun(project, cardWorkflow, call.run);
  if (run.start.state !== 'approved') return presentGate(project, cardWorkflow, run.id);

  return takeStep(project, cardWorkflow, gates.id, { run: run.id }, () => {
    // The answers are part of the results, so they are saved first.
    const objections = saveAnswers(project, run, gates, call.judgments ?? []);
    const supercard = readSupercard(project, run);
    const { card, path, hash } = supercard;
    const { verdicts, remarks } = preview(project, supercard);
    // These notes are part of the file whose hash the page carries, so they cannot say whether that is fresh.
    const rows = verdicts.filter(({ id }) => id !== FRESHNESS);
    const cells = rows.map(({ id, name, result, note }) => [id, name, result, note]);
    if (card) project.edit(path, '', () => setResults(card, hash, cells));
    return {
      summary: [
        verdictsText(rows),
        `The results are in the card’s authoring notes. ${FRESHNESS} follows the render.`,
        ...remarks,
        ...objections,
      ],
      data: { results: resultsOf(rows) },
    };
  });
}
