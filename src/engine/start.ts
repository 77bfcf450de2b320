import { clip, count } from '../markdown/words.ts';
import { isError } from './findings.ts';
import { isObjection } from './ledger.ts';
import { readNotes } from './notes.ts';
import { type Outcome, onward } from './outcome.ts';
import type { Project } from './project.ts';
import { loadRun, type Run } from './run.ts';
import { readRunFile, updateRunFile } from './run-file.ts';
import { startOptions } from './start-options.ts';
import type { Terms, Workflow } from './workflow.ts';

const NOTES_SHOWN = 5;

export interface StartCall {
  id: string;
  place: Terms;
  request: Terms;
}

/** What every `*_start` does: check the prerequisites, store the request, and say what the person will be asked. */
export function startRun<Docs>(project: Project, workflow: Workflow<Docs>, { id, place, request }: StartCall): Outcome {
  const placed = { ...readRunFile(project, workflow.id, id).place, ...place };
  const inputs = project.forRun(id, () =>
    workflow.read(project, { id, place: placed, round: undefined, decisions: [] }),
  );
  const missing = workflow.prerequisites(inputs);
  const stops = missing.filter(isError);
  if (stops.length > 0) {
    return {
      refused: true,
      summary: [
        `Stopped, and nothing was written: ${count(stops.length, 'prerequisite is', 'prerequisites are')} missing.`,
      ],
      findings: missing,
      next: {
        tool: workflow.startTool,
        arguments: {},
        reason: 'ask the person for what is missing, then start again.',
      },
    };
  }

  updateRunFile(project, workflow.id, id, { place: placed });
  const before = loadRun(project, workflow, id);
  const plans = workflow.rounds(project, before.docs, request);
  const isFirst = !before.round && !before.request && !workflow.hasWork(before.docs);
  if (isFirst && !workflow.alwaysConfirms && !plans.confirm)
    updateRunFile(project, workflow.id, id, { began: { date: project.today, terms: plans.fresh.terms } });
  else if (!isRepeat(before, plans.fresh.terms))
    updateRunFile(project, workflow.id, id, { request, after: before.start.standing.findLast(isObjection)?.id });

  const run = loadRun(project, workflow, id);
  const notes = readNotes(project).filter((note) => note.run !== id);
  workflow.remember?.(project, run.docs);
  const [proposed] = startOptions(project, run, plans, 'dialog');
  return onward(run, {
    summary: [
      `${proposed.label}${run.request ? ', if the person confirms' : ''}. ${proposed.consequence}`.trim(),
      plans.paths,
      ...notes.slice(0, NOTES_SHOWN).map((note) => `Noted during ${note.run}: ${clip(note.text, 200)}`),
      ...(notes.length > NOTES_SHOWN
        ? [`${count(notes.length - NOTES_SHOWN, 'more note is', 'more notes are')} in .gatewright/notes.`]
        : []),
    ],
    data: { proposal: proposed.id, ...workflow.announce(run.docs, proposed.round.terms) },
    findings: [...missing, ...run.inputFindings],
  });
}

/** Starting again what was confirmed and not yet begun needs no second question. */
function isRepeat<Docs>({ start, round, workflow, docs }: Run<Docs>, terms: Terms): boolean {
  return (
    start.state === 'approved' &&
    !workflow.hasWork(docs) &&
    Object.entries(terms).every(([key, value]) => round?.terms[key] === value)
  );
}
