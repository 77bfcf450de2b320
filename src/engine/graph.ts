import type { Run } from './run.ts';
import type { TraceNode } from './workflow.ts';

/** `scope` is what the id is unique in: a file, a folder or a run. */
export function nodeKey(scope: string, id: string | number): string {
  return `${scope}#${id}`;
}

export interface Reached {
  node: TraceNode;
  /** What it was reached through, unless it is linked directly. */
  via: TraceNode | undefined;
}

/** Everything that the runs' documents define, and what rests on what. */
export class Graph {
  readonly nodes = new Map<string, TraceNode>();
  /** By the key of the basis, which may name something that no longer exists. */
  private readonly resting = new Map<string, string[]>();

  constructor(runs: readonly Run[]) {
    for (const node of runs.flatMap(({ workflow, docs }) => workflow.nodes?.(docs) ?? [])) {
      if (this.nodes.has(node.key)) continue;
      this.nodes.set(node.key, node);
      for (const basis of node.restsOn ?? []) {
        const others = this.resting.get(basis) ?? [];
        others.push(node.key);
        this.resting.set(basis, others);
      }
    }
  }

  basisOf(key: string, farthest?: number): Reached[] {
    return this.walk(key, (from) => this.nodes.get(from)?.restsOn ?? [], farthest);
  }

  dependentsOf(key: string, farthest?: number): Reached[] {
    return this.walk(key, (from) => this.resting.get(from) ?? [], farthest);
  }

  /** Nearest first. */
  private walk(start: string, linked: (key: string) => string[], farthest = Number.POSITIVE_INFINITY): Reached[] {
    const seen = new Set([start]);
    const reached: Reached[] = [];
    for (let level = [start], distance = 1; level.length > 0 && distance <= farthest; distance++) {
      const next: string[] = [];
      for (const [from, key] of level.flatMap((one) => linked(one).map((other) => [one, other] as const))) {
        const node = this.nodes.get(key);
        if (!node || seen.has(key)) continue;
        seen.add(key);
        next.push(key);
        reached.push({ node, via: from === start ? undefined : this.nodes.get(from) });
      }
      level = next;
    }
    return reached;
  }
}
