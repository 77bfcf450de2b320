import { firstBy, grouped } from '../base/lists.ts';
import type { Run } from './run.ts';
import type { TraceNode } from './workflow.ts';

/** `scope` is what the id is unique in: a file, a folder or a run. */
export function nodeKey(scope: string, id: string | number): string {
  return `${scope}#${id}`;
}

/** A node's text, from its name and what it says beyond that. */
export function captioned(name: string, says: string | undefined): string {
  return says ? `${name}: ${says}` : name;
}

export interface Reached {
  node: TraceNode;
  /** What it was reached through, unless it is linked directly. */
  via: TraceNode | undefined;
}

/** Everything that the runs' documents define, and what rests on what. */
export class Graph {
  readonly nodes: Map<string, TraceNode>;
  /** By the key of the basis, which may name something that no longer exists. */
  private readonly linking: Map<string, TraceNode[]>;

  constructor(runs: readonly Run[]) {
    const defined = runs.flatMap(({ workflow, docs }) => workflow.nodes?.(docs) ?? []);
    this.nodes = firstBy(defined, ({ key }) => key);
    this.linking = grouped(
      [...this.nodes.values()].flatMap((node) =>
        [...new Set(linksOf(node, true))].map((basis) => [basis, node] as const),
      ),
    );
  }

  basisOf(key: string, farthest?: number): Reached[] {
    return this.walk(key, (from) => linksOf(this.nodes.get(from), from === key), farthest);
  }

  dependentsOf(key: string, farthest?: number): Reached[] {
    const resting = (from: string): TraceNode[] =>
      (this.linking.get(from) ?? []).filter((node) => linksOf(node, from === key).includes(from));
    return this.walk(key, (from) => resting(from).map((node) => node.key), farthest);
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

/** Loose links are followed only from the thing that was asked about. */
function linksOf(node: TraceNode | undefined, withLoose: boolean): string[] {
  return [...(node?.restsOn ?? []), ...((withLoose && node?.touches) || [])];
}
