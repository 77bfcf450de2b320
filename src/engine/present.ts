import { count, listOf, oneLine } from '../markdown/words.ts';
import type { Acting, Result } from './acting.ts';
import { asking } from './ask-user.ts';
import type { Dialog } from './dialog.ts';
import { isError } from './findings.ts';
import { gateDialog } from './gate-dialog.ts';
import { START } from './gate-state.ts';
import { addRecord, REQUEST_CHANGES } from './ledger.ts';
import { type Outcome, onward } from './outcome.ts';
import type { Project } from './project.ts';
import {
  type Asking,
  closeQuestion,
  type Form,
  openQuestions,
  questionId,
  type Reply,
  readQuestion,
  storeQuestion,
} from './questions.ts';
import { blocking, findingsOf, gateStates, gatesOf, isShut, type Run, refreshed, reload, stagesBefore } from './run.ts';
import { pickRun, survey, unshelvedIds } from './runs.ts';
import { startDialog } from './start-dialog.ts';
import type { Workflow } from './workflow.ts';

/** What every `*_gate` does: put the gate that is due, or say why none can be put. */
export function presentGate(project: Project, workflow: Workflow, id: string | undefined): Outcome | Asking {
  return present(project, pickRun(project, workflow, id));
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
  const result = ifApproved(run) ?? present(project, run, gate);
  return 'form' in result ? { ...result, afterwards: (current) => ifApproved(reload(current, run)) } : result;
}

function present(project: Project, run: Run, optional?: string): Outcome | Asking {
  const gates = gateStates(run);
  const sentBack = gates.find(({ state }) => state === 'changes_requested');
  if (sentBack && readQuestion(project, storedAs(run))?.unread) {
    closeQuestion(project, storedAs(run));
    return onward(run, { summary: [`The person asked for changes at gate "${sentBack.id}".`], data: { gates } });
  }
  const dialog = dueDialog(project, run, optional);
  if (!dialog) return nothingDue(run, optional);
  store(project, run, dialog);
  return gateQuestion(run, dialog, optional);
}

function store(project: Project, run: Run, dialog: Dialog, unread?: true): void {
  const { message, choices } = formOf(dialog);
  storeQuestion(project, storedAs(run), {
    run: run.id,
    gates: dialog.gates,
    message,
    choices: choices.map(({ id }) => id),
    unread,
  });
}

/** All that a person could answer now. Gates are worked out from the files, never taken from a stored question. */
export function waitingForPerson(project: Project, only?: string): Asking[] {
  const gates = survey(project, only, unshelvedIds).runs.flatMap((run) => {
    // An optional gate waits only once its tool has asked.
    const optional = readQuestion(project, storedAs(run))?.gates?.at(-1);
    const dialog = dueDialog(project, run, optional);
    return dialog ? [gateQuestion(run, dialog, optional)] : [];
  });
  return [
    ...openQuestions(project)
      .filter(({ run }) => only === undefined || run === only)
      .map(asking),
    ...gates,
  ];
}

function dueDialog(project: Project, run: Run, optional: string | undefined): Dialog | undefined {
  if (run.start.state === 'approved') return gateDialog(project, run, optional);
  const stopped = run.request !== undefined && run.workflow.prerequisites(run.docs).some(isError);
  return stopped ? undefined : startDialog(project, run);
}

function nothingDue(run: Run, optional: string | undefined): Outcome {
  if (run.start.state !== 'approved') {
    const summary = [`Gate "${START}" was not presented: a prerequisite is missing.`];
    return onward(run, { refused: true, summary, findings: run.workflow.prerequisites(run.docs) });
  }
  const gates = gatesOf(run.stages);
  const gate = gates.find((one) => isShut(one) || one.id === optional);
  const errors = gate ? blocking(run, findingsOf(run, stagesBefore(run, gate))) : [];
  // The person may have answered in a terminal, so this is where their words reach the agent.
  const last = run.records.findLast((record) => record.gate && !record.through);
  const decided = last
    ? [`The last decision was ${last.decision} at gate "${last.gate}".`, ...quoted(last.comment)]
    : [];
  if (!gate) return onward(run, { summary: ['Every gate is approved.', ...decided], data: { gates: gateStates(run) } });

  const cause =
    errors.length > 0 ? `${count(errors.length, 'error')} must be mended first` : 'the steps before it are not done';
  const summary = [`Gate "${gate.id}" was not presented: ${cause}.`, ...decided];
  return onward(run, {
    refused: errors.length > 0 || optional !== undefined,
    summary,
    findings: errors,
    data: { gates: gateStates(run) },
  });
}

function gateQuestion(run: Run, dialog: Dialog, optional: string | undefined): Asking {
  const form = formOf(dialog);
  const shown = JSON.stringify([form, dialog.basis]);
  return {
    subject: run.id,
    run: run.id,
    form,
    unanswered: {
      run: run.id,
      summary: [
        `Gate "${listOf(dialog.gates)}" is not approved. Stop here until the person has decided.`,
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
      const now = dueDialog(project, current, optional);
      if (now && JSON.stringify([formOf(now), now.basis]) === shown) return decide(project, current, now, reply);
      const summary = [
        'The answer does not count: the files or the decisions changed while the question was open.',
        ...quoted(reply.comment),
      ];
      return onward(current, { refused: true, summary, data: { decided: false, gates: gateStates(current) } });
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

function decide(project: Project, run: Run, dialog: Dialog, reply: Reply): Outcome {
  const { value, comment, route, items } = reply;
  const objects = value === REQUEST_CHANGES;
  const interim = dialog.choices.some((choice) => choice.id === value && choice.interim);
  const { notes, entries } = objects
    ? { notes: [], entries: [{ ...dialog.objection, decision: value, approves: false }] }
    : dialog.accept(project, reply);
  for (const entry of entries)
    addRecord(project, { ...entry, comment: interim && entry.approves ? undefined : comment }, route);
  if (objects && route !== 'dialog') store(project, run, dialog, true);
  else closeQuestion(project, storedAs(run));

  // What the server derives may state a decision. Taking existing files on rewrites none of them.
  const decided = reload(project, run);
  const after = objects || dialog.gates.includes(START) ? decided : refreshed(project, decided);
  const lead = objects
    ? `The person asked for changes at gate "${dialog.gates.at(-1)}".`
    : interim
      ? `The person chose "${value}" at gate "${dialog.gates.at(-1)}", which stays open.${dialog.gates.length > 1 ? ` They approved "${listOf(dialog.gates.slice(0, -1))}".` : ''}`
      : `The person approved gate "${listOf(dialog.gates)}".`;
  return onward(after, {
    summary: [lead, ...(objects ? [] : quoted(comment)), ...notes],
    data: { decided: true, decision: value, items, comment, gates: gateStates(after) },
  });
}

function quoted(comment: string | undefined): string[] {
  return comment ? [`The person said: ${comment}`] : [];
}

function storedAs(run: Run): string {
  return `gate-${questionId(run.id)}`;
}
