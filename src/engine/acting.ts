import type { Outcome } from './outcome.ts';
import type { Project } from './project.ts';
import type { Asking } from './questions.ts';

/** What a call may use once its transaction is over. */
export interface Means {
  /** A transaction of its own. `work` may run more than once. */
  withProject<T>(work: (project: Project) => T): Promise<T>;
  progress(message: string): Promise<void>;
  signal: AbortSignal;
  env: NodeJS.ProcessEnv;
  root: string;
}

/** Work that takes time or reaches outside the project: loading a heavy module, the network, git. It holds no lock. */
export interface Acting {
  act(means: Means): Promise<Result>;
}

export type Result = Outcome | Asking | Acting;
