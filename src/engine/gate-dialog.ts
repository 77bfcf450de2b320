import { clip, count, listOf } from '../markdown/words.ts';
import type { Accepted, Dialog, Subject } from './dialog.ts';
import { byUrgency, type Finding } from './findings.ts';
import { impactLines, impactOf, partsOf } from './impact.ts';
import { relaxedRules, runFiles } from './inspect.ts';
import { APPROVE, isObjection } from './ledger.ts';
import { mayDecide, type Route } from './policy.ts';
import type { Project } from './project.ts';
import { openQuestions, type Reply } from './questions.ts';
import { findingsOf, type GateProgress, gatesOf, isShut, type Run, refreshed, stagesBefore, stepsOf } from './run.ts';
import { survey, unshelvedIds } from './runs.ts';
import { shortName } from './short-name.ts';
import type { Presentation } from './workflow.ts';

const FINDINGS_SHOWN = 8;
const IMPACTS_SHOWN = 10;
const FILES_SHOWN = 24;

interface Due {
  run: Run;
  gate: GateProgress;
  shown: Presentation;
}

type Allowed = (run: Run, gate: GateProgress) => boolean;

/**
 * The dialog for the gate that is due, together with every stale gate that can be re-confirmed beside it.
 * It holds only what the person at this machine may decide by that route.
 */
export function gateDialog(project: Project, run: Run, route: Route, optional?: string): Dialog | undefined {
  const isAllowed: Allowed = ({ id }, gate) => mayDecide(project, { run: id, gate: gate.id }, route);
  const own = dueGates(run, isAllowed, optional);
  const main = own.at(-1);
  if (!main) return undefined;
  const elsewhere = survey(project, undefined, unshelvedIds)
    .runs.filter((other) => other.id !== run.id)
    .flatMap((other) => dueGates(other, isAllowed).filter(isRoutine));
  const all = [...elsewhere, ...own];
  const nameOf = (due: Due): string => (due.run.id === run.id ? due.gate.id : `${due.gate.id} of ${due.run.id}`);
  const { approve = 'Approve as shown', choices = [], items = [] } = main.shown;

  return {
    gates: all.map(nameOf),
    covers: all.map((due) => ({ run: due.run.id, gate: due.gate.id })),
    lines: describe(project, main, all, nameOf),
    choices: [...(approve === false ? [] : [{ id: APPROVE, label: approve }]), ...choices],
    items,
    basis: all.map(({ gate }) => [gate.hashes, gate.standing.map(({ id }) => id)]),
    objection: entryFor(run, main.gate),
    accept: (current, reply) => accept(current, all, main, reply),
  };
}

export function dueGates(run: Run, isAllowed: Allowed, optional?: string): Due[] {
  const due: Due[] = [];
  for (const gate of gatesOf(run.stages).filter(
    (one) => isShut(one) || (one.id === optional && one.state !== 'approved'),
  )) {
    if (!gate.ready) break;
    const next = { run, gate, shown: gate.gate.present(run.docs, gate.since) };
    if (!isAllowed(run, gate)) {
      // Those who re-confirm different gates need not wait for each other.
      if (isRoutine(next)) continue;
      break;
    }
    due.push(next);
    // One form has one decision, so a gate with something to choose ends the dialog.
    if (gate.id === optional || (!isRoutine(next) && next.shown.choices?.length)) break;
  }
  return due;
}

/** A plain yes re-confirms it. */
function isRoutine({ gate, shown }: Due): boolean {
  return gate.state === 'stale' && shown.approve !== false;
}

/** Some clients show three lines: the question, the gist and the cautions. The rest is detail. */
function describe(project: Project, main: Due, all: Due[], nameOf: (due: Due) => string): string[] {
  const { run, gate, shown } = main;
  const stale = all.filter(isRoutine);
  const covered = all.flatMap(({ gate: { hashes } }) => Object.keys(hashes).filter((path) => hashes[path]));
  const changed = listOf(
    [...new Set(stale.flatMap((due) => due.gate.since ?? []).map((path) => shortName(path, covered)))],
    3,
  );
  const impacts = stale.length > 0 ? impactOf(survey(project, undefined, unshelvedIds).runs, stale) : [];
  const changes = impactLines(impacts, IMPACTS_SHOWN, true);
  const items =
    impacts.length > 0
      ? ` (${listOf(
          impacts.map(({ id }) => id),
          3,
        )})`
      : '';
  const reconfirm = `${stale.length > 3 ? count(stale.length, 'gate') : listOf(stale.map(nameOf))}: ${changed} changed since you approved${items}`;
  const alsoNew = all.filter((due) => due !== main && !stale.includes(due));

  const before = stagesBefore(run, gate);
  const findings = findingsOf(run, before)
    .filter(({ severity }) => severity !== 'info')
    .sort(byUrgency);
  const judged = stepsOf(before).flatMap((step) => step.judged);
  const vouched = judged.filter(({ answer }) => answer?.answer === 'yes');
  const unanswered = judged.filter(({ answer }) => !answer).length;
  const relaxed = relaxedRules(project, run.workflow);
  const questions = openQuestions(project).filter((question) => question.run === run.id);

  const asked = gate.standing.find(isObjection)?.comment;
  const cautions = [
    relaxed.length > 0 && `Relaxed in the config: ${listOf(relaxed, 3)}.`,
    !isRoutine(main) && stale.length > 0 && `Also re-confirms ${reconfirm}.`,
    alsoNew.length > 0 && `Also approves ${listOf(alsoNew.map(nameOf))}.`,
    gate.state === 'pending' && asked && `Revised after you said: "${clip(asked, 50)}"`,
    gate.state === 'changes_requested' && 'Unchanged since you asked for changes.',
    questions.length > 0 && `${count(questions.length, 'question')} to you unanswered.`,
    shown.caution,
    `Checks: ${tally(findings)}${judged.length > 0 ? `. Self-review: the agent passed ${vouched.length} of ${judged.length} points${unanswered > 0 ? `, ${unanswered} unanswered` : ''}` : ''}.`,
  ];
  return [
    [isRoutine(main) ? `Re-confirm ${reconfirm}.` : shown.question, shown.alert].filter(Boolean).join(' '),
    (isRoutine(main) && changes[0]) || shown.gist,
    cautions.filter(Boolean).join(' '),
    '',
    ...(isRoutine(main) && changes[0] ? [...changes.slice(1), shown.gist] : changes),
    ...all.flatMap((due) =>
      due === main ? [] : [`Gate ${nameOf(due)}: ${[due.shown.alert, due.shown.gist].filter(Boolean).join(' ')}`],
    ),
    ...shown.details,
    ...findingLines(findings, runFiles(run.workflow, run.docs)),
    ...judged.flatMap(({ judgment, answer }) =>
      answer?.answer === 'not_applicable'
        ? [`The agent says "${judgment.id}" does not apply: ${clip(answer.reason, 120)}`]
        : [],
    ),
    ...(relaxed.length > 3 ? [`All relaxed rules: ${relaxed.join(', ')}`] : []),
    `Covers: ${listOf([...new Set(covered)], FILES_SHOWN)}`,
  ];
}

/** An error that reaches a dialog is one that was adopted. */
export function tally(findings: Finding[]): string {
  const of = (severity: string): number => findings.filter((one) => one.severity === severity).length;
  return `${of('error') > 0 ? count(of('error'), 'open error') : '0 errors'}, ${count(of('warning'), 'warning')}`;
}

export function findingLines(findings: Finding[], files = findings.map(({ file }) => file)): string[] {
  const lines = findings
    .slice(0, FINDINGS_SHOWN)
    .map(({ severity, file, line, message }) => `${severity} ${shortName(file, files)}:${line} ${clip(message, 160)}`);
  const more = findings.length - lines.length;
  return more > 0 ? [...lines, `…and ${more} more, which \`gatewright check\` lists.`] : lines;
}

export function entryFor(run: Run, gate: GateProgress): Subject {
  const supersedes = gate.standing.map(({ id }) => id);
  return {
    run: run.id,
    gate: gate.id,
    round: run.round?.number ?? 0,
    hashes: gate.hashes,
    parts: partsOf(run, gate),
    supersedes,
  };
}

function accept(project: Project, all: Due[], main: Due, { value, items = {}, route }: Reply): Accepted {
  const interim = main.shown.choices?.some((choice) => choice.id === value && choice.interim);
  const notes = all.flatMap((due) => {
    const chosen = {
      ...(due === main ? { choice: value, items } : { choice: APPROVE, items: {} }),
      since: due.gate.since,
    };
    return due.gate.gate.apply?.(project, refreshed(project, due.run).docs, chosen) ?? [];
  });

  // Hashes are taken after the edits that the person chose, which therefore spoil no approval of these runs.
  const entries = [...new Set(all.map((due) => due.run))].flatMap((before) => {
    const after = refreshed(project, before);
    return gatesOf(before.stages).flatMap((was): Accepted['entries'] => {
      const gate = gatesOf(after.stages).find(({ id }) => id === was.id) ?? was;
      const approval = { ...entryFor(after, gate), decision: APPROVE, approves: true };
      if (was === main.gate)
        return [{ ...approval, decision: value, approves: !interim, ...(main.shown.items && { items }) }];
      if (all.some((due) => due.gate === was)) return [approval];
      // One that this person may not decide goes stale, and back to its own approvers.
      const isCarried = was.state === 'approved' && gate.state === 'stale' && mayDecide(project, approval, route);
      return isCarried ? [{ ...approval, through: main.gate.id }] : [];
    });
  });
  return { notes, entries };
}
