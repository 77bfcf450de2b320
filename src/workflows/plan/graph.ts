/** Each node, with the nodes that it needs. */
export type Graph<T> = ReadonlyMap<T, readonly T[]>;

/** Cycles that share no node, each as a path that ends where it starts. None means that there is no cycle. */
export function cycles<T>(graph: Graph<T>): T[][] {
  const found: T[][] = [];
  const reported = new Set<T>();
  const seen = new Set<T>();
  const path: T[] = [];
  const visit = (node: T): void => {
    const start = path.indexOf(node);
    if (start >= 0 && !path.slice(start).some((one) => reported.has(one))) {
      found.push([...path.slice(start), node]);
      for (const one of path.slice(start)) reported.add(one);
    }
    if (seen.has(node)) return;
    seen.add(node);
    path.push(node);
    graph.get(node)?.forEach(visit);
    path.pop();
  };
  for (const node of graph.keys()) visit(node);
  return found;
}

/** Every node after those that it needs, and as early as it can be. A cycle is cut where it closes. */
export function inOrder<T>(graph: Graph<T>): T[] {
  const depths = new Map<T, number>();
  const depthOf = (node: T): number => {
    if (!depths.has(node)) {
      depths.set(node, 0);
      depths.set(node, 1 + Math.max(0, ...(graph.get(node) ?? []).map(depthOf)));
    }
    return depths.get(node) ?? 0;
  };
  return [...graph.keys()].sort((a, b) => depthOf(a) - depthOf(b));
}

/** Without the edges that a longer path implies. In a cycle each edge implies the others, so such a graph stays whole. */
export function reduced<T>(graph: Graph<T>): Graph<T> {
  if (cycles(graph).length > 0) return graph;
  const below = new Map<T, Set<T>>();
  for (const node of inOrder(graph)) {
    below.set(node, new Set((graph.get(node) ?? []).flatMap((next) => [next, ...(below.get(next) ?? [])])));
  }
  const isImplied = (node: T, beside: readonly T[]): boolean =>
    beside.some((other) => other !== node && below.get(other)?.has(node));
  return new Map([...graph].map(([node, needs]) => [node, needs.filter((next) => !isImplied(next, needs))]));
}

const PATH_SHOWN = 14;

export function pathText(names: readonly string[]): string {
  const hidden = names.length - PATH_SHOWN;
  if (hidden <= 1) return names.join(' → ');
  return [...names.slice(0, PATH_SHOWN - 2), `(${hidden} more)`, ...names.slice(-2)].join(' → ');
}

export function chunks<T>(all: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(all.length / size) }, (_, index) =>
    all.slice(index * size, (index + 1) * size),
  );
}
