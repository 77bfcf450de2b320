import { sha256 } from '../base/hash.ts';
import { clip, listOf } from '../markdown/words.ts';
import { Graph } from './graph.ts';
import { type GateProgress, gatesOf, type Run } from './run.ts';
import type { Terms, TraceNode } from './workflow.ts';

/** One thing that changed in approved files, and all that rests on it, in any workflow. */
export interface Impact {
  id: string;
  change: 'changed' | 'added' | 'removed';
  /** What it says now. */
  text: string | undefined;
  affected: TraceNode[];
}

interface GateOfRun {
  run: Run;
  gate: GateProgress;
}

const AFFECTED_NAMED = 10;

export const partHash = (text: string): string => sha256(text).slice(0, 8);

/** What an approval records of the things in its files. A whole document has its hash there already. */
export function partsOf({ workflow, docs }: Run, { hashes }: GateProgress): Terms {
  const covered = workflow.nodes?.(docs).filter(({ key, file }) => file in hashes && key !== file) ?? [];
  return Object.fromEntries(covered.map(({ key, text }) => [key, partHash(text)]));
}

export function impactOf(everyRun: readonly Run[], stale: readonly GateOfRun[]): Impact[] {
  const graph = new Graph(everyRun);
  const changes = new Map<string, Impact['change']>();
  for (const { run, gate } of stale) {
    const [then, now] = [gate.lastApproval?.parts, partsOf(run, gate)];
    for (const key of then ? Object.keys({ ...now, ...then }) : []) {
      if (then?.[key] !== now[key]) changes.set(key, now[key] ? (then?.[key] ? 'changed' : 'added') : 'removed');
    }
  }
  return [...changes].map(([key, change]) => ({
    id: graph.nodes.get(key)?.id ?? key.slice(key.lastIndexOf('#') + 1),
    change,
    text: graph.nodes.get(key)?.text.split('\n')[0],
    affected: graph.dependentsOf(key).map(({ node }) => node),
  }));
}

/** Builds the graph only if one of these runs has a stale gate. */
export function staleImpact(runs: readonly Run[], everyRun: () => readonly Run[]): Impact[] {
  const stale = runs.flatMap((run) =>
    gatesOf(run.stages).flatMap((gate) => (gate.state === 'stale' ? [{ run, gate }] : [])),
  );
  return stale.length > 0 ? impactOf(everyRun(), stale) : [];
}

export function impactLines(impacts: readonly Impact[], most: number, quoting = false): string[] {
  const lines = impacts.slice(0, most).map(({ id, change, text, affected }) => {
    const kinds = [...new Set(affected.map(({ kind }) => kind))];
    const named = kinds.map(
      (kind) =>
        `${kind} ${listOf(
          affected.flatMap((node) => (node.kind === kind ? [node.id] : [])),
          AFFECTED_NAMED,
        )}`,
    );
    return `${id} was ${change}${quoting && text ? `, and now says "${clip(text, 200)}"` : ''}. ${named.length > 0 ? `On it rest: ${named.join('; ')}.` : 'Nothing rests on it.'}`;
  });
  const rest = impacts.slice(most).map(({ id }) => id);
  return rest.length > 0 ? [...lines, `Also changed: ${listOf(rest)}. \`trace\` shows what rests on each.`] : lines;
}
