import { nodeKey } from '../../engine/graph.ts';
import type { TraceNode } from '../../engine/workflow.ts';
import { idKey } from './ids.ts';
import type { Item } from './items.ts';
import { allItems, itemFiles, type Problem } from './problem.ts';

function itemKey({ file, id }: Pick<Item, 'file' | 'id'>): string {
  return nodeKey(file, idKey(id));
}

/** The keys that an id could mean. One of an item that was removed still leads from that item to what named it. */
export function keysNamed(problem: Problem, ids: readonly string[]): string[] {
  return ids.flatMap((id) => itemFiles(problem).map(({ path }) => itemKey({ file: path, id })));
}

export function itemNodes(problem: Problem): TraceNode[] {
  return allItems(problem).map((item) => {
    const { kind, id, text, file, line } = item;
    return { key: itemKey(item), kind, id, text, file, line, coveredBy: ['scenario', 'test', 'draft'] };
  });
}
