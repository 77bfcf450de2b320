import { listOf } from '../markdown/words.ts';
import { cover } from './content.ts';
import type { Accepted, Dialog } from './dialog.ts';
import { entryFor } from './gate-dialog.ts';
import { adoptedTally, findingLines, sentences } from './gate-message.ts';
import { relaxedRules, runFiles } from './inspect.ts';
import { APPROVE } from './ledger.ts';
import { mayDecide, type Route } from './policy.ts';
import type { Project } from './project.ts';
import { gatesOf, loadRun, type Run } from './run.ts';
import { runFolderName, updateRunFile } from './run-file.ts';
import { type StartOption, startOptions } from './start-options.ts';
import { START } from './workflow.ts';

export function startDialog(project: Project, run: Run, route: Route): Dialog | undefined {
  if (!mayDecide(project, { run: run.id, gate: START }, route)) return undefined;
  const { workflow, docs } = run;
  const plans = workflow.rounds(project, docs, run.request);
  const options = startOptions(project, run, plans, route);
  const [first, ...others] = options;
  const missing = workflow.prerequisites(docs);
  const relaxed = relaxedRules(project, workflow);
  const adopting =
    !run.round && first.archive.length + first.findings.length + first.covered.length > 0 && first.id !== 'start_fresh';
  const skipped = first.round.adopted?.skipped ?? [];

  const cautions = sentences(
    relaxed.length > 0 && `Relaxed in the config: ${relaxed.join(', ')}.`,
    adopting && `Existing files: ${adoptedTally(first.findings)}; these block nothing.`,
    missing.length > 0 && `Goes on without: ${missing.map(({ file }) => file.split('/').at(-1)).join(', ')}.`,
    others.length > 0 && `Or choose ${others.map(({ id }) => id).join(', or ')}.`,
  );
  const supersedes = run.start.standing.map(({ id }) => id);
  // Adopting approves all that the gates cover, which may be more than the run's documents.
  const contents = [
    cover(project, (hasher) => hasher.hashes(runFiles(workflow, docs))),
    run.start,
    ...gatesOf(run.stages),
  ];
  return {
    gates: [START],
    covers: [{ run: run.id, gate: START }],
    lines: [
      `${first.label}?`,
      first.consequence || plans.paths,
      cautions || 'All the inputs are there.',
      '',
      ...(first.consequence ? [plans.paths] : []),
      ...(first.id === 'adopt' && skipped.length > 0 ? [`Skipped: ${listOf(skipped, 12)}`] : []),
      ...(first.archive.length > 2 ? [`To the archive: ${listOf(first.archive, 12)}`] : []),
      ...findingLines(first.findings),
    ],
    choices: options.map((option) => ({
      id: option === first ? APPROVE : option.id,
      label:
        `${option.label}. ${option.consequence}${option !== first && option.id === 'adopt' ? ` Open: ${adoptedTally(option.findings)}.` : ''}`.trim(),
    })),
    basis: [contents.map(({ hashes, generated }) => [hashes, generated]), supersedes],
    objection: { run: run.id, gate: START, round: run.round?.number ?? 0, hashes: run.start.hashes, supersedes },
    items: [],
    accept: (current, { value: choice }) =>
      accept(current, run, others.find(({ id }) => id === choice) ?? first, choice),
  };
}

function accept(project: Project, run: Run, option: StartOption, decision: string): Accepted {
  const notes = [`The person chose: ${option.label}.`];
  if (option.archive.length > 0) {
    notes.push(`Earlier files are now in ${project.archive(option.archive, runFolderName(run.id))}.`);
    for (const path of option.archive) project.files.remove(path);
  }
  updateRunFile(project, run.workflow.id, run.id, { request: undefined });

  const opened = loadRun(project, run.workflow, run.id, option.round);
  run.workflow.remember?.(project, opened.docs);
  const { number, ...opens } = option.round;
  const supersedes = run.start.standing.map(({ id }) => id);
  const covered = gatesOf(opened.stages).filter(({ id }) => option.covered.includes(id));
  return {
    notes,
    entries: [
      { run: run.id, gate: START, round: number, decision, approves: true, hashes: {}, opens, supersedes },
      ...covered.map((gate) => ({ ...entryFor(opened, gate), decision: 'adopt', approves: true, through: START })),
    ],
  };
}
