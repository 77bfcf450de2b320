import { sha256 } from '../base/hash.ts';
import { grouped } from '../base/lists.ts';
import { clip, listOf, sentence } from '../markdown/words.ts';
import { Graph } from './graph.ts';
import { type GateProgress, gatesOf, type Run } from './run.ts';
import type { Terms, TraceNode } from './workflow.ts';

/** One thing that changed in approved files, and all that rests on it, in any workflow. */
export interface Impact {
  id: string;
  change: 'changed' | 'added' | 'removed' | 'renamed';
  formerId: string | undefined;
  /** The hash of what it said when it was approved. */
  before: string | undefined;
  /** What it says now, if that can be quoted. */
  text: string | undefined;
  affected: TraceNode[];
}

interface GateOfRun {
  run: Run;
  gate: GateProgress;
}

/** By key, the hash at the approval and the one now. */
type Changes = Map<string, { before: string | undefined; now: string | undefined }>;

const AFFECTED_NAMED = 10;
const QUOTED = 200;

export const partHash = (text: string): string => sha256(text).slice(0, 8);

/** A text of one line. Of a longer one, the first line may be the one that stayed. */
export const quotable = (text: string): string | undefined => text.trim().match(/^.+$/)?.[0];

/** What an approval records of the things in its files. A whole document has its hash there already. */
export function partsOf(run: Run, gate: GateProgress): Terms {
  return Object.fromEntries(coveredNodes(run, gate).map(({ key, text }) => [key, partHash(text)]));
}

export function coveredNodes({ workflow, docs }: Run, { hashes }: GateProgress): TraceNode[] {
  return workflow.nodes?.(docs).filter(({ key, file }) => file in hashes && key !== file) ?? [];
}

export function impactOf(everyRun: readonly Run[], stale: readonly GateOfRun[]): Impact[] {
  const graph = new Graph(everyRun);
  const changes: Changes = new Map();
  for (const { run, gate } of stale) {
    const [then, now] = [gate.lastApproval?.parts, partsOf(run, gate)];
    for (const key of then ? Object.keys({ ...now, ...then }) : []) {
      if (then?.[key] !== now[key]) changes.set(key, { before: then?.[key], now: now[key] });
    }
  }
  const idOf = (key: string): string => graph.nodes.get(key)?.id ?? key.slice(key.lastIndexOf('#') + 1);
  const impact = (key: string, change: Impact['change'], formerKey?: string): Impact => ({
    id: idOf(key),
    change,
    formerId: formerKey && idOf(formerKey),
    before: changes.get(key)?.before,
    text: quotable(graph.nodes.get(key)?.text ?? ''),
    // What still uses the old name is concerned too.
    affected: [
      ...new Set(
        (formerKey ? [key, formerKey] : [key]).flatMap((one) => graph.dependentsOf(one).map(({ node }) => node)),
      ),
    ],
  });
  const renames = renamesAmong(changes);
  const renamed = new Set(renames.flat());
  return [
    ...renames.map(([from, to]) => impact(to, 'renamed', from)),
    ...[...changes]
      .filter(([key]) => !renamed.has(key))
      .map(([key, { before, now }]) => impact(key, now ? (before ? 'changed' : 'added') : 'removed')),
  ];
}

/** A thing that went and one that came with the same words are one thing. */
function renamesAmong(changes: Changes): [from: string, to: string][] {
  const gone = grouped([...changes].flatMap(([key, { before, now }]) => (now ? [] : [[before, key] as const])));
  return [...changes].flatMap(([key, { before, now }]): [string, string][] => {
    const from = now && !before && gone.get(now)?.shift();
    return from ? [[from, key]] : [];
  });
}

/** Builds the graph only if one of these runs has a stale gate. */
export function staleImpact(runs: readonly Run[], everyRun: () => readonly Run[]): Impact[] {
  const stale = runs.flatMap((run) =>
    gatesOf(run.stages).flatMap((gate) => (gate.state === 'stale' ? [{ run, gate }] : [])),
  );
  return stale.length > 0 ? impactOf(everyRun(), stale) : [];
}

/** Given the earlier words, by their hash, the lines quote each thing as it was and as it is. */
export function impactLines(impacts: readonly Impact[], most: number, earlier?: ReadonlyMap<string, string>): string[] {
  const lines = impacts.slice(0, most).map(({ id, change, formerId, before = '', text, affected }) => {
    const named = [...grouped(affected.map((node) => [node.kind, node.id] as const))].map(([kind, ids]) =>
      ids[0]?.startsWith(kind) ? listOf(ids, AFFECTED_NAMED) : `${kind} ${listOf(ids, AFFECTED_NAMED)}`,
    );
    const old = earlier?.get(before);
    const said = old ? `. It said "${clip(old, QUOTED)}"` : '';
    const says = earlier && text ? `, and now says "${clip(text, QUOTED)}"` : '';
    const told = formerId ? `${formerId} was renamed to ${id}` : `${id} was ${change}${said}${says}`;
    return `${sentence(told)}${named.length > 0 ? ` On it rest: ${named.join('; ')}.` : ''}`;
  });
  const rest = impacts.slice(most).map(({ id }) => id);
  return rest.length > 0 ? [...lines, `Also changed: ${listOf(rest)}. \`trace\` shows what rests on each.`] : lines;
}
