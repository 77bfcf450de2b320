import { Refusal } from '../../../base/refusal.ts';
import type { Acting, Means, Result } from '../../../engine/acting.ts';
import type { NextCall } from '../../../engine/next.ts';
import { type Outcome, onward } from '../../../engine/outcome.ts';
import { actWhenApproved } from '../../../engine/present.ts';
import type { Project } from '../../../engine/project.ts';
import { gateStates, isUnfinished, loadRun, type Run, refreshed, stepsOf } from '../../../engine/run.ts';
import { pickRun } from '../../../engine/runs.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { siteFrom } from '../../../services/jira/site.ts';
import { destinationOf, type Wish } from '../export/destination.ts';
import { dueIssues, exportFile, type FileRoute, importCsv, payloads } from '../export/files.ts';
import { issuesOf, orphanKeys } from '../export/issues.ts';
import { type Destination, entriesAt, setDestination } from '../export/journal.ts';
import { Sync } from '../export/sync.ts';
import { type Plan, readPlan } from '../plan.ts';
import { planning } from '../workflow.ts';
import { recordKeys } from './record-keys.ts';
import { labelEpics } from './write-epics.ts';

const IMPORTING =
  'The person imports it in Jira under External System Import, once, mapping "Blocks" to the link type. Then pass the new `keys` to plan_export_epics, such as {"E1": "KEY-1"}, or a later export repeats these epics.';

export interface ExportEpics extends Wish {
  keys?: Record<string, string> | undefined;
  run?: string | undefined;
}

export function exportEpics(project: Project, call: ExportEpics): Result {
  const run = pickRun(project, planning, call.run);
  if (call.keys) return recordKeys(project, run, call.keys);
  const cause = holdsBack(run);
  if (cause) return onward(run, { refused: true, summary: [`Refused, and nothing was written: ${cause}`] });
  return { act: (means) => prepare(means, run, call) };
}

/** A stale gate does not count here: the export's own dialog re-confirms it. */
function holdsBack(run: Run<Plan>): string | undefined {
  const gate = gateStates(run).find(({ id, state }) => id !== 'export' && state !== 'approved' && state !== 'stale');
  if (gate) return `gate "${gate.id}" is ${gate.state}. A person opens it through ${planning.gateTool}.`;
  const step = stepsOf(run.stages).find((one) => one.id !== 'finish' && isUnfinished(one));
  return step && `step "${step.id}" has to be done first.`;
}

/** Stores the destination, so that the person can also answer from a terminal that has no credentials. */
async function prepare(means: Means, run: Run<Plan>, wish: Wish): Promise<Result> {
  const { id } = run;
  const { to, doubted } = await means.withProject((project) => {
    const plan = readPlan(project, run);
    const bare = plan.epics.find(({ section, key }) => !section && !key);
    if (bare || plan.epics.length === 0) {
      const reason = bare ? `"${clip(bare.name, 60)}" is only listed, with nothing to export.` : 'There are no epics.';
      throw new Refusal(reason, 'Send each epic to plan_write_epics first.');
    }
    const destination = destinationOf(project, plan, wish, means.env);
    labelEpics(project, plan);
    setDestination(project, id, destination);
    const entries = [...entriesAt(plan.journal, destination).values()];
    return { to: destination, doubted: entries.filter(({ state }) => state === 'doubted') };
  });
  if (to.route === 'rest' && doubted.length > 0) {
    const sync = await connect(means, id, to);
    const failure = await sync.session(() => sync.lookForDoubted(doubted));
    if (failure) throw failure;
  }
  return means.withProject((project) => actWhenApproved(project, loadRun(project, planning, id), 'export', send));
}

async function connect(means: Means, id: string, to: Destination): Promise<Sync> {
  const site = siteFrom(means.env);
  if (site.url !== to.site)
    throw new Refusal(`The export was approved for ${to.site}, and JIRA_BASE_URL is ${site.url}.`, 'Call it again.');
  const { Jira } = await import('../../../services/jira/client.ts');
  return new Sync(new Jira(site, means.signal), means, id, to);
}

/** Works from the run as the person approved it, whatever happens to the files meanwhile. */
function send(run: Run<Plan>): Acting {
  const to = run.docs.journal.destination;
  if (!to) throw new Error('The export gate was approved without a destination.');
  const { route } = to;
  if (route === 'rest') return { act: (means) => sendOverRest(means, run, to) };
  return { act: ({ withProject }) => withProject((project) => writeExportFile(project, run, to, route)) };
}

function again({ id }: Run<Plan>, reason: string): NextCall {
  return { tool: 'plan_export_epics', arguments: { run: id }, reason };
}

async function sendOverRest(means: Means, run: Run<Plan>, to: Destination): Promise<Outcome> {
  const sync = await connect(means, run.id, to);
  const failure = await sync.session(() => sync.all(issuesOf(run.docs)));

  const { done, links, notes } = sync;
  const data = { created: done.created.length, updated: done.updated.length, unchanged: done.unchanged.length };
  const tally = `${data.created} created, ${data.updated} updated, ${data.unchanged} unchanged`;
  const keys = [...done.created, ...done.updated];
  const orphans = orphanKeys(run.docs);
  const linked = `${count(links.added, 'link')} added, ${links.removed} removed`;
  const verdict = failure
    ? `The export stopped. ${failure.message} So far: ${tally}. That is recorded, and the next export goes on from there.`
    : `Exported to ${to.project} on ${to.site}: ${tally}; ${linked}.`;
  const summary = [
    verdict,
    ...(keys.length > 0 ? [`Keys: ${listOf(keys, 12)}. They are in epics.md too.`] : []),
    ...notes.slice(0, 3),
    ...(orphans.length > 0 ? [`No longer in the plan, and left in Jira: ${listOf(orphans)}.`] : []),
  ];
  const after = await means.withProject((project) => refreshed(project, run));
  if (!failure) return onward(after, { summary, data });
  return {
    refused: true,
    run: run.id,
    summary,
    data,
    next: again(run, 'once that is mended. The plan can be finished without it.'),
  };
}

function writeExportFile(project: Project, run: Run<Plan>, to: Destination, route: FileRoute): Outcome {
  const file = exportFile(run.docs, route);
  project.files.write(file, Buffer.from(route === 'mcp' ? payloads(run.docs, to) : importCsv(run.docs, to)));
  const due = dueIssues(run.docs, route).length;
  const wrote = `Wrote ${file}, with ${count(due, 'epic')}`;
  if (due === 0) return onward(run, { summary: [`${wrote}: Jira has them all.`], data: { file } });
  if (route === 'csv') return onward(run, { summary: [`${wrote}.`, IMPORTING], data: { file } });
  return {
    run: run.id,
    summary: [`${wrote}.`],
    data: { file },
    next: again(run, 'pass `keys` once Jira has the epics.'),
    guide: 'plan/export-mcp',
  };
}
