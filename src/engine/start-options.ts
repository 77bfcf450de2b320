import { count, listOf } from '../markdown/words.ts';
import { byUrgency, type Finding, isError } from './findings.ts';
import { findingKey } from './inspect.ts';
import { judgedHash } from './judgments.ts';
import { mayDecide, type Route } from './policy.ts';
import type { Project } from './project.ts';
import { findingsOf, gatesOf, loadRun, type Run, stepsOf } from './run.ts';
import { fileName } from './short-name.ts';
import type { Adoption, Round, RoundPlan, RoundPlans, Terms } from './workflow.ts';

/** One way through the start gate. */
export interface StartOption {
  id: string;
  /** As a question, it opens the dialog. */
  label: string;
  consequence: string;
  round: Round;
  archive: string[];
  /** Gates that adopting approves. */
  covered: string[];
  /** What is open in the files that it takes on. */
  findings: Finding[];
}

/** The ways on, the one that the request points to first. */
export function startOptions(
  project: Project,
  run: Run,
  plans: RoundPlans,
  route: Route,
): [StartOption, ...StartOption[]] {
  const number = Math.max(run.round?.number ?? 0, ...run.records.map((record) => record.round)) + 1;
  const open = (terms: Terms): Round => ({ number, date: project.today, terms });
  const fresh = planned('start_fresh', plans.fresh, open(plans.fresh.terms));
  if (!run.workflow.hasWork(run.docs)) return [fresh];

  const keep = run.round ? resume(run, run.round) : adopt(project, run, open(plans.adopted), route);
  if (plans.wantsFresh) return [fresh, keep];
  const isOpen =
    run.round !== undefined && gatesOf(run.stages).some(({ gate, since }) => !gate.optional && since === undefined);
  if (!plans.next || isOpen || !run.request) return [keep, fresh];

  const next = planned('new_round', plans.next, open(plans.next.terms));
  // What stays from an adopted tree keeps its open findings in the new round.
  const errors = keep.round.adopted?.errors ?? [];
  const findings = keep.findings.filter(({ file }) => !next.archive.includes(file));
  return [{ ...next, findings, round: { ...next.round, adopted: { skipped: [], written: {}, errors } } }, keep, fresh];
}

function planned(id: string, { label, archive }: RoundPlan, round: Round): StartOption {
  const names = archive.map(fileName);
  const consequence = names.length > 0 ? `Archives ${listOf(names, 2)}.` : '';
  return { id, label: `Start ${label}`, consequence, round, archive, covered: [], findings: [] };
}

function resume(run: Run, round: Round): StartOption {
  const done = stepsOf(run.stages).flatMap(({ id, state }) => (state === 'done' || state === 'skipped' ? [id] : []));
  const consequence = done.length > 0 ? `Skips what is done: ${listOf(done, 12)}.` : 'No step is done yet.';
  return {
    id: 'resume',
    label: `Resume ${run.id} where it stands`,
    consequence,
    round,
    archive: [],
    covered: [],
    findings: [],
  };
}

function adopt(project: Project, run: Run, round: Round, route: Route): StartOption {
  const { stages, docs } = loadRun(project, run.workflow, run.id, round);
  const reached = stages.findLastIndex((stage) =>
    stage.kind === 'step'
      ? stage.step.isWritten(docs) && !stage.step.ungatedBy?.length
      : (stage.gate.isEvident?.(docs) ?? false),
  );
  const barred = stages.findIndex((stage) => stage.kind === 'gate' && stage.gate.isAdoptable?.(docs) === false);
  const passed = stages.slice(0, barred < 0 ? reached + 1 : Math.min(barred, reached + 1));
  const written = stepsOf(stages).filter(({ step }) => step.isWritten(docs));
  const adopted: Adoption = {
    skipped: stepsOf(passed).flatMap((step) => (written.includes(step) ? [] : [step.id])),
    written: Object.fromEntries(written.map(({ id, step }) => [id, judgedHash(project, step, docs)])),
    errors: [],
  };
  const findings = findingsOf(loadRun(project, run.workflow, run.id, { ...round, adopted })).sort(byUrgency);
  adopted.errors = findings.filter(isError).map(findingKey);

  const behind = gatesOf(passed).flatMap(({ id, gate }) => (gate.optional ? [] : [id]));
  const covered = behind.filter((gate) => mayDecide(project, { run: run.id, gate }, route));
  const left = behind.filter((gate) => !covered.includes(gate));
  const leaves = left.length > 0 ? ` Still to be decided, as the config asks: ${listOf(left)}.` : '';
  const approves = covered.length > 0 ? `Counts as your approval at: ${listOf(covered)}.` : 'Passes no gate.';
  const skips = adopted.skipped.length > 0 ? ` Skips ${count(adopted.skipped.length, 'step')} without files.` : '';
  const label = `Adopt the existing ${run.id} files as they are`;
  return {
    id: 'adopt',
    label,
    consequence: approves + leaves + skips,
    round: { ...round, adopted },
    archive: [],
    covered,
    findings,
  };
}
