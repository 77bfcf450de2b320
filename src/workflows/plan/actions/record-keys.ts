import { Refusal } from '../../../base/refusal.ts';
import { type Outcome, onward } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { gatesOf, type Run, refreshed } from '../../../engine/run.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { epicFinder } from '../dependencies.ts';
import { issuesOf } from '../export/issues.ts';
import { updateEntry } from '../export/journal.ts';
import type { Plan } from '../plan.ts';

/** Records the keys that the epics got by another route than this server's own. */
export function recordKeys(project: Project, run: Run<Plan>, keys: Record<string, string>): Outcome {
  const to = run.docs.journal.destination;
  const gate = gatesOf(run.stages).find(({ id }) => id === 'export');
  if (!to || gate?.since === undefined)
    throw new Refusal(
      'Gate "export" has never been approved. Nothing was written.',
      'Call plan_export_epics without `keys` first.',
    );

  const issues = issuesOf(run.docs);
  const holders = new Map(issues.flatMap(({ key, epic }) => (key ? [[key, epic]] : [])));
  const faults = Object.entries(keys).flatMap(([name, key]) => {
    const issue = issues.find(({ epic }) => epic === epicFinder(run.docs)(name));
    if (!issue?.epic.label) return [`"${clip(name, 40)}" is no exported epic.`];
    if (/^(\w+)-\d+$/.exec(key)?.[1] !== to.project) return [`"${clip(key, 40)}" is no key of project ${to.project}.`];
    if ((holders.get(key) ?? issue.epic) !== issue.epic) return [`${key} belongs to ${holders.get(key)?.id}.`];
    holders.set(key, issue.epic);
    // After an edit, what Jira was given is not what the epic says now.
    const hash = gate.state === 'approved' ? issue.hash : undefined;
    updateEntry(project, run.id, to, issue.epic.label, {
      key,
      hash,
      state: undefined,
      ...(key !== issue.key && { id: undefined }),
    });
    return [];
  });

  const saved = Object.keys(keys).length - faults.length;
  const after = refreshed(project, run);
  const lacking = issuesOf(after.docs).flatMap(({ epic, key }) => (key ? [] : [epic.id]));
  return onward(after, {
    refused: saved === 0,
    summary: [
      `Recorded ${count(saved, 'key')}, on the agent's word.`,
      ...faults.slice(0, 6).map((fault) => `Not recorded: ${fault}`),
      ...(lacking.length > 0 ? [`Without a key: ${listOf(lacking)}.`] : []),
    ],
  });
}
