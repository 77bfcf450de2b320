import { applying } from '../base/lists.ts';
import type { Accepted, Dialog, Subject } from './dialog.ts';
import { type Due, gateMessage, gatesText, isRoutine, nameOf } from './gate-message.ts';
import { partsOf } from './impact.ts';
import { APPROVE } from './ledger.ts';
import { mayDecide, type Route } from './policy.ts';
import type { Project } from './project.ts';
import type { Reply } from './questions.ts';
import { type GateProgress, gatesOf, isShut, type Run, refreshed } from './run.ts';
import { unshelvedRuns } from './runs.ts';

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
  const elsewhere = unshelvedRuns(project)
    .filter((other) => other.id !== run.id)
    .flatMap((other) => dueGates(other, isAllowed).filter(isRoutine));
  const all = [...elsewhere, ...own];
  const { approve = 'Approve as shown', choices = [], items = [] } = main.shown;

  return {
    gates: all.map((due) => nameOf(due, main)),
    covers: all.map((due) => ({ run: due.run.id, gate: due.gate.id })),
    lines: gateMessage(project, main, all),
    choices: [...(approve === false ? [] : [{ id: APPROVE, label: approve }]), ...choices],
    items,
    basis: all.map(({ gate }) => [gate.hashes, gate.generated, gate.standing.map(({ id }) => id)]),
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

export function entryFor(run: Run, gate: GateProgress): Subject {
  const supersedes = gate.standing.map(({ id }) => id);
  return {
    run: run.id,
    gate: gate.id,
    round: run.round?.number ?? 0,
    hashes: gate.hashes,
    generated: gate.generated,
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
  const carried = entries.flatMap(({ run, gate, through }) =>
    through && run !== main.run.id ? [`${gate} (${run})`] : [],
  );
  return {
    notes: [...notes, ...applying(carried.length > 0 && `These edits keep ${gatesText(carried)} approved.`)],
    entries,
  };
}
