import type { Means } from '../engine/acting.ts';
import type { Opening } from '../engine/open.ts';
import type { Project } from '../engine/project.ts';
import type { Workflow } from '../engine/workflow.ts';
import { findRoot, type RootHints } from '../workspace/root.ts';
import type { Library } from './library.ts';
import { OpenDialogs } from './open-dialogs.ts';
import { RecentReports } from './recent-reports.ts';
import type { Tool } from './tool.ts';

/** What the entry point wires together. */
export interface Product {
  version: string;
  packageRoot: string;
  /** The words of a shell command that run this installation. */
  command: string[];
  workflows: readonly Workflow[];
  /** By workflow id, and under `shared`. */
  tools: Record<string, readonly Tool[]>;
}

/** The state of one server process. The SDK may build several servers for one connection, so none of it lives there. */
export class Session {
  readonly dialogs = new OpenDialogs();
  readonly reports = new RecentReports();
  private loading: Promise<Library> | undefined;

  constructor(
    readonly product: Product,
    /** The ids of the workflows whose tools and guides are offered. */
    private readonly offered: readonly string[],
    readonly hints: RootHints,
  ) {}

  get tools(): Tool[] {
    return ['shared', ...this.offered].flatMap((group) => this.product.tools[group] ?? []);
  }

  get root(): string {
    return findRoot(this.hints);
  }

  /** For work outside a transaction. A cancellation stops that work, and not the recording of what it did. */
  means(progress: Means['progress'] = async () => {}, signal = new AbortController().signal): Means {
    return { withProject: (work) => this.withProject(work), progress, signal, env: this.hints.env, root: this.root };
  }

  // The imports below are dynamic because the tool list needs none of them, and a client waits for that list.

  library(): Promise<Library> {
    const { packageRoot, workflows } = this.product;
    this.loading ??= import('./library.ts').then(
      ({ Library }) =>
        new Library(
          packageRoot,
          workflows.filter(({ id }) => this.offered.includes(id)),
        ),
    );
    return this.loading;
  }

  async withProject<T>(work: (project: Project) => T, signal?: AbortSignal): Promise<T> {
    const opening: Opening = {
      root: this.root,
      workflows: this.product.workflows,
      env: this.hints.env,
      clock: () => new Date(),
      signal,
    };
    return (await import('../engine/open.ts')).withProject(opening, work);
  }
}
