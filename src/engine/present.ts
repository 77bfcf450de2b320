import { capital, count, oneLine } from '../markdown/words.ts';
import type { Acting, Result } from './acting.ts';
import { asking } from './ask-user.ts';
import { awaitedGates, awaitedOutcome, isStopped } from './awaited.ts';
import { fileOfPart } from './content.ts';
import { decide, decidedSince, decisionOutcome, quoted } from './decide.ts';
import type { Dialog } from './dialog.ts';
import { dueGates, gateDialog } from './gate-dialog.ts';
import { gatesText } from './gate-message.ts';
import { askForGate, gateAskedFor, keepGateQuestion, takeUnreadObjection } from './gate-questions.ts';
import { hasEmptiedPart } from './inspect.ts';
import { REQUEST_CHANGES } from './ledger.ts';
import { type Outcome, onward } from './outcome.ts';
import { mayDecide, type Route } from './policy.ts';
import type { Project } from './project.ts';
import { type Asking, type Form, openQuestions } from './questions.ts';
import { blocking, findingsOf, gateStates, gatesOf, isShut, type Run, refreshed, reload, stagesBefore } from './run.ts';
import { pickRun, unshelvedRuns } from './runs.ts';
import { startDialog } from './start-dialog.ts';
import type { Workflow } from './workflow.ts';
import { START } from './workflow.ts';

/** What every `*_gate` does: put the gate that is due, or say why none can be put. */
export function presentGate(project: Project, workflow: Workflow, id: string | undefined): Outcome | Asking {
  return present(project, caughtUp(project, pickRun(project, workflow, id)));
}

/** A generated part may only have fallen behind a file that was edited by hand. Nobody is asked what a refresh settles. */
function caughtUp<Docs>(project: Project, run: Run<Docs>): Run<Docs> {
  const isBehind = gatesOf(run.stages).some(({ since }) => since?.some(fileOfPart));
  return isBehind || hasEmptiedPart(project, run.workflow, run.docs) ? refreshed(project, run) : run;
}

/** For a tool that acts outside the project: acts on a standing approval of its gate, and otherwise asks for one. */
export function actWhenApproved<Docs>(
  project: Project,
  run: Run<Docs>,
  gate: string,
  act: (approved: Run<Docs>) => Acting,
): Result {
  const ifApproved = (current: Run<Docs>): Acting | undefined => {
    const own = gatesOf(current.stages).find(({ id }) => id === gate);
    const isClear = own?.state === 'approved' && own.ready && !gatesOf(stagesBefore(current, own)).some(isShut);
    return isClear ? act(current) : undefined;
  };
  const now = caughtUp(project, run);
  const result = ifApproved(now) ?? present(project, now, gate);
  return 'form' in result ? { ...result, afterwards: (current) => ifApproved(reload(current, run)) } : result;
}

function present(project: Project, run: Run, optional?: string): Outcome | Asking {
  const gates = gateStates(run);
  const sentBack = takeUnreadObjection(project, run);
  if (sentBack)
    return onward(run, { summary: [`The person asked for changes at gate "${sentBack}".`], data: { gates } });

  const asked = dueGates(run, () => true, optional).find(({ gate }) => gate.gate.optional);
  if (asked) askForGate(project, run, asked.gate.id);
  for (const route of ['dialog', 'terminal'] as const) {
    const dialog = dueDialog(project, run, route, optional);
    if (!dialog) continue;
    const { message, choices } = formOf(dialog);
    keepGateQuestion(project, run, { gates: dialog.gates, message, choices: choices.map(({ id }) => id) });
    return gateQuestion(run, dialog, route, optional);
  }
  const awaited = awaitedGates(project, run, optional)[0];
  return awaited ? awaitedOutcome(run, awaited) : nothingDue(run, optional);
}

/** All that the person at this machine could answer now. Gates are worked out from the files, never from a stored question. */
export function waitingForPerson(project: Project, only?: string): Asking[] {
  const gates = unshelvedRuns(project, only).flatMap((run) => {
    const optional = gateAskedFor(project, run);
    const dialog = dueDialog(project, run, 'terminal', optional);
    return dialog ? [gateQuestion(run, dialog, 'terminal', optional)] : [];
  });
  return [
    ...openQuestions(project)
      .filter(({ run }) => (only === undefined || run === only) && mayDecide(project, { run }, 'terminal'))
      .map((question) => asking(project, question)),
    ...gates,
  ];
}

function dueDialog(project: Project, run: Run, route: Route, optional: string | undefined): Dialog | undefined {
  if (run.start.state === 'approved') return gateDialog(project, run, route, optional);
  return isStopped(run) ? undefined : startDialog(project, run, route);
}

function nothingDue(run: Run, optional: string | undefined): Outcome {
  if (run.start.state !== 'approved') {
    const summary = [`Gate "${START}" was not presented: a prerequisite is missing.`];
    return onward(run, { refused: true, summary, findings: run.workflow.prerequisites(run.docs) });
  }
  const gates = gatesOf(run.stages);
  const gate = gates.find((one) => isShut(one) || one.id === optional);
  const errors = gate ? blocking(run, findingsOf(run, stagesBefore(run, gate))) : [];
  // The person may have answered elsewhere, so this is where their words reach the agent.
  const last = run.records.findLast((record) => record.gate && !record.through);
  const decided = last
    ? [`The last decision was ${last.decision} at gate "${last.gate}".`, ...quoted(last.comment)]
    : [];
  const told = { passages: last?.passages, data: { gates: gateStates(run) } };
  if (!gate) return onward(run, { summary: ['Every gate is approved.', ...decided], ...told });

  const cause =
    errors.length > 0 ? `${count(errors.length, 'error')} must be mended first` : 'the steps before it are not done';
  const summary = [`Gate "${gate.id}" was not presented: ${cause}.`, ...decided];
  return onward(run, {
    refused: errors.length > 0 || optional !== undefined,
    summary,
    findings: errors,
    ...told,
  });
}

function gateQuestion(run: Run, dialog: Dialog, route: Route, optional: string | undefined): Asking {
  const form = formOf(dialog);
  const shown = JSON.stringify([form, dialog.basis]);
  return {
    subject: run.id,
    run: run.id,
    form,
    noDialog:
      route === 'dialog'
        ? undefined
        : 'The config has this gate decided in a terminal or on the review page, not in a dialog.',
    covers: dialog.covers,
    shown,
    unanswered: {
      run: run.id,
      summary: [
        `${capital(gatesText(dialog.gates))} ${dialog.gates.length > 1 ? 'are' : 'is'} not approved. Stop here until the person has decided.`,
        `They are asked: ${dialog.lines[0]}`,
      ],
      data: { decided: false, gates: gateStates(run) },
      next: {
        tool: gatesOf(run.stages).find(({ id }) => id === dialog.gates.at(-1))?.gate.tool ?? run.workflow.gateTool,
        arguments: { run: run.id },
        reason: 'once the person has answered, this gives their decision and the next step.',
      },
    },
    settle(project, reply) {
      const current = reload(project, run);
      const now = dueDialog(project, current, route, optional);
      if (now && JSON.stringify([formOf(now), now.basis]) === shown) return decide(project, current, now, reply);
      const summary = [
        'The answer does not count: the files or the decisions changed while the question was open.',
        ...quoted(reply.comment),
      ];
      return onward(current, { refused: true, summary, data: { decided: false, gates: gateStates(current) } });
    },
    collect(project) {
      const record = decidedSince(project, run, dialog);
      if (!record) return undefined;
      const current = reload(project, run);
      takeUnreadObjection(project, current);
      return decisionOutcome(current, dialog, record, []);
    },
  };
}

function formOf({ lines, choices, items }: Dialog): Form {
  // Approve is never first, so that pressing Enter cannot give it.
  const all = [{ id: REQUEST_CHANGES, label: 'Send it back; say what to change in the comment' }, ...choices];
  return {
    field: 'decision',
    choices: all,
    items,
    message: lines
      .map(oneLine)
      .join('\n')
      .replace(/\n{3,}/g, '\n\n')
      .trim(),
  };
}
