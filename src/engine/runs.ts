import { Refusal } from '../base/refusal.ts';
import { listOf } from '../markdown/words.ts';
import { unreadableFile } from './built-in-rules.ts';
import { type Finding, finding, refusalFlag } from './findings.ts';
import { checkConfig } from './inspect.ts';
import { nextCall } from './next.ts';
import type { Project } from './project.ts';
import { loadRun, type Run } from './run.ts';
import { recordedRuns, runFilePath } from './run-file.ts';
import type { Workflow } from './workflow.ts';

export function runIds(project: Project, workflow: Workflow): string[] {
  checkConfig(project);
  return [...new Set([...workflow.discover(project), ...recordedRuns(project, workflow.id)])].sort();
}

export interface Survey {
  runs: Run[];
  /** A run with a file that cannot be read. It does not take the others down. */
  broken: { id: string; workflow: string; finding: Finding }[];
}

/** Those that may need work. A store's shelved runs are many, and are not even read. */
export function unshelvedIds(project: Project, workflow: Workflow): string[] {
  return triage(project, workflow, runIds(project, workflow)).open;
}

export function unshelvedRuns(project: Project, only?: string): Run[] {
  return survey(project, only, unshelvedIds).runs;
}

export function survey(project: Project, only?: string, idsOf = runIds): Survey {
  const found: Survey = { runs: [], broken: [] };
  const attempt = <T>(workflow: Workflow, id: string, read: () => T[]): T[] => {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (only === undefined || only === id)
        found.broken.push({ id, workflow: workflow.id, finding: finding(unreadableFile, refusalFlag(error)) });
      return [];
    }
  };
  checkConfig(project);
  // A workflow whose runs cannot even be listed stands as one broken run.
  const all = project.surroundings.workflows.flatMap((workflow) =>
    attempt(workflow, workflow.id, () => (only === undefined ? idsOf : runIds)(project, workflow)).map((id) => ({
      workflow,
      id,
    })),
  );
  if (only !== undefined && ![...all, ...found.broken].some(({ id }) => id === only))
    throw unknownRun(
      only,
      all.map(({ id }) => id),
    );

  found.runs = all
    .filter(({ id }) => only === undefined || id === only)
    .flatMap(({ workflow, id }) => attempt(workflow, id, () => [loadRun(project, workflow, id)]));
  return found;
}

/** The run that a call means: the one named, the only one, or the only one with work left. */
export function pickRun<Docs>(project: Project, workflow: Workflow<Docs>, named: string | undefined): Run<Docs> {
  const ids = runIds(project, workflow);
  if (ids.length === 0)
    throw new Refusal(`No ${workflow.id} run has been started.`, `Call ${workflow.startTool} first.`);
  if (named !== undefined && !ids.includes(named)) throw unknownRun(named, ids);

  const candidates = named === undefined ? foremostIds(project, workflow, ids) : [named];
  const isWorthReading = !workflow.isShelved || candidates.length === 1;
  const run = isWorthReading && evident(candidates.map((id) => loadRun(project, workflow, id)));
  if (run) return run;
  throw new Refusal(`There are ${ids.length} ${workflow.id} runs.`, `Pass \`run\`: one of ${listOf(candidates)}.`);
}

/** Where runs pile up: those that were started here and need work, or else any that need work. */
function foremostIds(project: Project, workflow: Workflow, ids: string[]): string[] {
  if (!workflow.isShelved) return ids;
  const { started, open } = triage(project, workflow, ids);
  return [started, open].find((some) => some.length > 0) ?? ids;
}

/** The runs that are not shelved, and those of them that were started through a tool. */
export function triage(project: Project, workflow: Workflow, ids: string[]): { open: string[]; started: string[] } {
  const open = ids.filter((id) => !workflow.isShelved?.(project, id));
  return { open, started: open.filter((id) => project.files.kind(runFilePath(workflow.id, id))) };
}

export function evident<Docs>(runs: Run<Docs>[]): Run<Docs> | undefined {
  if (runs.length === 1) return runs[0];
  const unfinished = runs.filter((run) => nextCall(run) !== undefined);
  const begun = unfinished.filter((run) => run.round ?? run.request);
  return [unfinished, begun].find((candidates) => candidates.length === 1)?.[0];
}

function unknownRun(id: string, ids: string[]): Refusal {
  return new Refusal(`There is no run "${id}".`, ids.length > 0 ? `The runs are: ${listOf(ids)}.` : 'Start one first.');
}
