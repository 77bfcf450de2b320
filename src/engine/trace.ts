import { Refusal } from '../base/refusal.ts';
import { clip, fold, listOf } from '../markdown/words.ts';
import { Graph, type Reached } from './graph.ts';
import type { Project } from './project.ts';
import { survey } from './runs.ts';
import type { TraceNode } from './workflow.ts';

export interface TraceCall {
  id?: string | undefined;
  /** Look the id up among this run's things. What they lead to may be anywhere. */
  run?: string | undefined;
  /** How many things to list in all, nearest first. */
  most?: number;
}

export interface Traced {
  kind: string;
  id: string;
  text: string;
  file: string;
  line: number;
  /** The id through which it is reached, if it is not linked directly. */
  via?: string | undefined;
}

export interface Match extends Traced {
  restsOn: Traced[];
  supports: Traced[];
}

export type TraceReport = ({ matches: Match[] } | { restsOnNothing: Traced[]; uncovered: Traced[] }) & {
  more?: string;
};

export function traceReport(project: Project, { id, run, most = Number.POSITIVE_INFINITY }: TraceCall): TraceReport {
  const { runs, broken } = survey(project);
  const graph = new Graph(runs);
  const scope = [...(run === undefined ? graph : new Graph(survey(project, run).runs)).nodes.values()];
  const cut = new Cut(most);
  const report = id === undefined ? looseEnds(graph, scope, cut) : { matches: matches(graph, named(scope, id), cut) };

  const more = [
    cut.leftOut > 0 && `${cut.leftOut} more, farther away: trace one of these, or run \`gatewright trace\` for all.`,
    broken.length > 0 && `Not read, because of an error: ${listOf(broken.map((one) => one.id))}.`,
  ].filter(Boolean);
  return more.length > 0 ? { ...report, more: more.join(' ') } : report;
}

/** Shares a number of places among lists, and counts what had none. */
class Cut {
  leftOut = 0;

  constructor(private room: number) {}

  get textLength(): number {
    return Number.isFinite(this.room) ? 36 : 100;
  }

  /** Takes from each list in turn, so that a long one does not crowd out the others. */
  take<T>(...lists: T[][]): T[][] {
    const total = lists.reduce((sum, list) => sum + list.length, 0);
    const sizeAt = (each: number): number => lists.reduce((sum, list) => sum + Math.min(each, list.length), 0);
    let each = total <= this.room ? total : 0;
    while (each < total && sizeAt(each + 1) <= this.room) each++;
    this.leftOut += total - sizeAt(each);
    this.room -= sizeAt(each);
    return lists.map((list) => list.slice(0, each));
  }

  traced({ kind, id, text, file, line }: TraceNode): Traced {
    return { kind, id, text: clip(text.split('\n')[0] ?? '', this.textLength), file, line };
  }
}

function matches(graph: Graph, found: TraceNode[], cut: Cut): Match[] {
  const [nodes = []] = cut.take(found);
  const lists = nodes.flatMap(({ key }) => [graph.basisOf(key), graph.dependentsOf(key)]);
  const shown = cut.take(...lists);
  const traced = (reached: Reached[] = []): Traced[] =>
    reached.map(({ node, via }) => ({ ...cut.traced(node), via: via?.id }));
  return nodes.map((node, index) => ({
    ...cut.traced(node),
    restsOn: traced(shown[2 * index]),
    supports: traced(shown[2 * index + 1]),
  }));
}

function looseEnds(graph: Graph, scope: TraceNode[], cut: Cut): TraceReport {
  const kinds = new Set([...graph.nodes.values()].map(({ kind }) => kind));
  const isUncovered = ({ key, coveredBy }: TraceNode): boolean => {
    const kind = coveredBy?.find((one) => kinds.has(one));
    return coveredBy !== undefined && !graph.dependentsOf(key, 1).some(({ node }) => node.kind === kind);
  };
  const baseless = scope.filter(({ restsOn }) => restsOn && !restsOn.some((basis) => graph.nodes.has(basis)));
  const [restsOnNothing = [], uncovered = []] = cut
    .take(baseless, scope.filter(isUncovered))
    .map((list) => list.map((node) => cut.traced(node)));
  return { restsOnNothing, uncovered };
}

/** Tries the closest reading first, so that `R01` is the risk where there is one, and else the restriction `R-01`. */
function named(nodes: TraceNode[], typed: string): TraceNode[] {
  const exact = (name: string): string =>
    name
      .toUpperCase()
      .replace(/[\s#[\]`]|\.$/g, '')
      .replace(/[‐‑–]/g, '-')
      .replace(/(?<!\d)0+(?=\d)/g, '');
  const loose = (name: string): string => exact(fold(name));
  for (const reading of [exact, loose]) {
    const found = nodes.filter(({ id, kind, aliases = [] }) =>
      [id, `${kind} ${id}`, ...aliases].some((name) => reading(name) === reading(typed)),
    );
    if (found.length > 0) return found;
  }
  const samples = [...new Map(nodes.toReversed().map(({ kind, id }) => [kind, `"${id}"`])).values()].reverse();
  throw new Refusal(
    `Nothing has the id "${clip(typed, 60)}".`,
    samples.length > 0 ? `Ids here look like ${listOf(samples, 12)}.` : 'The project has no documents to trace.',
  );
}
