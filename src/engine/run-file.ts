import { z } from 'zod';
import { lazySchema, type Parsed } from '../base/schema.ts';
import { STATE_FOLDER } from '../workspace/root.ts';
import type { Project } from './project.ts';

const RUNS = `${STATE_FOLDER}/runs`;
const termsSchema = lazySchema(() => z.record(z.string(), z.string()));

const runFileSchema = lazySchema(() =>
  z.object({
    place: termsSchema().default({}),
    /** What the agent asked to start, until a person has confirmed it. */
    request: termsSchema().optional(),
    /** The objection that the request answers. With it, even the same request is put again. */
    after: z.string().optional(),
    /** A first round that needed no confirmation. */
    began: z.object({ date: z.string(), terms: termsSchema() }).optional(),
  }),
);

export type RunFile = Parsed<typeof runFileSchema>;

/** A run's id as a file name. Ids hold colons, which Windows does not allow there. */
export function runFolderName(id: string): string {
  return id.replaceAll('%', '%25').replaceAll('@', '%40').replaceAll(':', '@');
}

export function runFolder(id: string): string {
  return `${RUNS}/${runFolderName(id)}`;
}

export function runFilePath(workflow: string, id: string): string {
  return `${runFolder(id)}/${workflow}.json`;
}

export function readRunFile(project: Project, workflow: string, id: string): RunFile {
  return project.readJson(runFilePath(workflow, id), runFileSchema) ?? { place: {} };
}

export function updateRunFile(project: Project, workflow: string, id: string, change: Partial<RunFile>): void {
  const { place, request, after, began } = { ...readRunFile(project, workflow, id), ...change };
  project.writeJson(runFilePath(workflow, id), { place, request, after: request && after, began });
}

/** Those of every workflow. */
export function runFolderNames(project: Project): string[] {
  return project.files.names(RUNS);
}

export function recordedRuns(project: Project, workflow: string): string[] {
  return runFolderNames(project)
    .filter((name) => project.files.names(`${RUNS}/${name}`).includes(`${workflow}.json`))
    .map((name) => name.replaceAll('@', ':').replaceAll('%40', '@').replaceAll('%25', '%'));
}
