import { loadParser } from '../markdown/parser.ts';
import { loadIdentity } from '../workspace/identity.ts';
import { withModules } from '../workspace/on-demand.ts';
import { transact } from '../workspace/transaction.ts';
import { Project } from './project.ts';
import type { Workflow } from './workflow.ts';

export interface Opening {
  root: string;
  workflows: readonly Workflow[];
  env: NodeJS.ProcessEnv;
  clock(): Date;
  signal?: AbortSignal | undefined;
}

/** Runs `work` on the project as it is now, and commits what it wrote. `work` may run more than once. */
export async function withProject<T>(opening: Opening, work: (project: Project) => T): Promise<T> {
  const { root, workflows, env, clock, signal } = opening;
  const surroundings = { workflows, parser: await loadParser(), now: clock(), identity: () => loadIdentity(root, env) };
  return withModules(() => transact(root, (files) => work(new Project(files, surroundings)), signal));
}
