import { clip, count, listOf, sentence } from '../markdown/words.ts';
import { earlierWords } from './copies.ts';
import { byUrgency, distinct, type Finding, isError } from './findings.ts';
import { impactLines, impactOf } from './impact.ts';
import { relaxedRules, runFiles } from './inspect.ts';
import type { Judged } from './judgments.ts';
import { isObjection } from './ledger.ts';
import type { Project } from './project.ts';
import { openQuestions } from './questions.ts';
import { tallyText } from './report-text.ts';
import { findingsOf, type GateProgress, outdatedSteps, type Run, stagesBefore, stepsOf } from './run.ts';
import { unshelvedRuns } from './runs.ts';
import { shortName } from './short-name.ts';
import type { Presentation } from './workflow.ts';

const FINDINGS_SHOWN = 8;
const IMPACTS_SHOWN = 10;
const FILES_SHOWN = 24;
/** As many names as fit in one of the first three lines. */
const NAMES_SHOWN = 3;
const COMMENT_SHOWN = 50;

/** A gate that can be put now, with what it has to say. */
export interface Due {
  run: Run;
  gate: GateProgress;
  shown: Presentation;
}

/** A plain yes re-confirms it. */
export function isRoutine({ gate, shown }: Due): boolean {
  return gate.state === 'stale' && shown.approve !== false;
}

/** As the dialog of `main` calls it. */
export function nameOf({ run, gate }: Due, main: Due): string {
  return run.id === main.run.id ? gate.id : `${gate.id} (${run.id})`;
}

export function gatesText(names: string[]): string {
  return `${names.length > 1 ? 'gates' : 'gate'} ${listOf(names.map((name) => `"${name}"`))}`;
}

/** Some clients show three lines: the question, the gist and the cautions. The rest is detail. */
export function gateMessage(project: Project, main: Due, all: Due[]): string[] {
  const { run, gate, shown } = main;
  const covered = all.flatMap(({ gate: { hashes } }) => Object.keys(hashes).filter((path) => hashes[path]));
  const { reconfirming, changes } = staleParts(project, main, all.filter(isRoutine), covered);
  const others = all.filter((due) => due !== main);
  const alsoNew = others.filter((due) => !isRoutine(due)).map((due) => nameOf(due, main));

  // One answer passes them all, so the cautions of each count.
  const stagesByRun = [...new Map(all.map((due) => [due.run, stagesBefore(due.run, due.gate)]))];
  const findings = distinct(stagesByRun.flatMap(([one, before]) => findingsOf(one, before))).filter(
    ({ severity }) => severity !== 'info',
  );
  const judged = stagesByRun.flatMap(([, before]) => stepsOf(before)).flatMap((step) => step.judged);
  const relaxed = [...new Set(stagesByRun.flatMap(([{ workflow }]) => relaxedRules(project, workflow)))];
  const questions = openQuestions(project).filter((question) => question.run === run.id);
  const unchecked = [...new Set(stagesByRun.flatMap(([one]) => outdatedSteps(one).map(({ id }) => id)))];
  const asked = gate.state === 'pending' ? gate.standing.find(isObjection)?.comment : undefined;

  const question = isRoutine(main) ? `Re-confirm ${reconfirming}.` : shown.question;
  // To someone who has approved this before, what changed matters more than the gist.
  const [gist = '', ...more] = isRoutine(main) ? [...changes, shown.gist] : [shown.gist, ...changes];
  const cautions = sentences(
    relaxed.length > 0 && `Relaxed in the config: ${listOf(relaxed, NAMES_SHOWN)}.`,
    !isRoutine(main) && reconfirming && `Also re-confirms ${reconfirming}.`,
    alsoNew.length > 0 && `Also approves ${listOf(alsoNew)}.`,
    asked && sentence(`Revised after you said: "${clip(asked, COMMENT_SHOWN)}"`),
    gate.state === 'changes_requested' && 'Unchanged since you asked for changes.',
    questions.length > 0 && `${count(questions.length, 'question')} to you unanswered.`,
    unchecked.length > 0 && `Steps not rechecked since: ${listOf(unchecked, NAMES_SHOWN)}.`,
    shown.caution,
    `Checks: ${adoptedTally(findings)}.`,
    selfReview(judged),
  );
  return [
    sentences(question, shown.alert),
    gist,
    cautions,
    '',
    ...(asked && asked.length > COMMENT_SHOWN ? [`You said: "${clip(asked, 1000)}"`] : []),
    ...more,
    ...others.flatMap((due) => [
      `Gate ${nameOf(due, main)}: ${sentences(due.shown.alert, due.shown.gist)}`,
      ...(isRoutine(due) ? [] : due.shown.details.filter((line) => !shown.details.includes(line))),
    ]),
    ...shown.details,
    ...findingLines(
      findings.sort(byUrgency),
      stagesByRun.flatMap(([{ workflow, docs }]) => runFiles(workflow, docs)),
    ),
    ...judged.flatMap(({ judgment, answer }) =>
      answer?.answer === 'not_applicable'
        ? [`The agent says "${judgment.id}" does not apply: ${clip(answer.reason, 120)}`]
        : [],
    ),
    ...(relaxed.length > NAMES_SHOWN ? [`All relaxed rules: ${relaxed.join(', ')}`] : []),
    `Covers: ${listOf([...new Set(covered)], FILES_SHOWN)}`,
  ];
}

/** Which gates went stale and why, in a phrase, and each change with its reach, in a line. */
function staleParts(
  project: Project,
  main: Due,
  stale: Due[],
  covered: string[],
): { reconfirming?: string; changes: string[] } {
  if (stale.length === 0) return { changes: [] };
  const names = stale.map((due) => nameOf(due, main));
  const files = new Set(stale.flatMap(({ gate }) => gate.since ?? []).map((path) => shortName(path, covered)));
  const impacts = impactOf(unshelvedRuns(project), stale);
  const ids = impacts.map(({ id }) => id);

  const gates = names.length > NAMES_SHOWN ? count(names.length, 'gate') : listOf(names);
  const items = ids.length > 0 ? ` (${listOf(ids, NAMES_SHOWN)})` : '';
  return {
    reconfirming: `${gates}: ${listOf([...files], NAMES_SHOWN)} changed since you approved${items}`,
    changes: impactLines(
      impacts,
      IMPACTS_SHOWN,
      earlierWords(
        project,
        stale.map(({ gate }) => gate),
      ),
    ),
  };
}

function selfReview(judged: Judged[]): string | undefined {
  const answers = judged.map(({ answer }) => answer?.answer).filter((answer) => answer !== 'not_applicable');
  if (answers.length === 0) return undefined;
  const passed = answers.filter((answer) => answer === 'yes').length;
  const unanswered = answers.filter((answer) => !answer).length;
  return `Self-review: the agent passed ${passed} of ${count(answers.length, 'point')}${unanswered > 0 ? `, ${unanswered} unanswered` : ''}.`;
}

export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** An error that reaches a dialog is one that was adopted, and is called open. */
export function adoptedTally(findings: Finding[]): string {
  return tallyText(findings, findings.some(isError) ? 'open error' : 'error');
}

export function findingLines(findings: Finding[], files = findings.map(({ file }) => file)): string[] {
  const lines = findings
    .slice(0, FINDINGS_SHOWN)
    .map(({ severity, file, line, message }) => `${severity} ${shortName(file, files)}:${line} ${clip(message, 160)}`);
  const more = findings.length - lines.length;
  return more > 0 ? [...lines, `…and ${more} more, which \`gatewright check\` lists.`] : lines;
}
