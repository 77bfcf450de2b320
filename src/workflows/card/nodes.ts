import { nodeKey } from '../../engine/graph.ts';
import type { TraceNode } from '../../engine/workflow.ts';
import { wordsOf } from './documents/breakdown.ts';
import { pagePath } from './layout.ts';
import type { Supercard } from './supercard.ts';

/** Source, breakdown fact, card block, page. */
export function cardNodes({ id, path, card, breakdown, page }: Supercard): TraceNode[] {
  const file = breakdown?.document.path ?? path;
  const key = (mark: string): string => nodeKey(file, mark);
  const marked = (kind: string, mark: string, text: string, line: number): TraceNode => {
    return { key: key(mark), kind, id: mark, aliases: [`${kind} ${mark.slice(1)}`], text, file, line };
  };
  const sources =
    breakdown?.sources.map((source) => ({
      ...marked('source', source.key, source.text, source.line),
      // A breakdown without marks has no facts to cite it.
      ...(breakdown.facts.length > 0 && { coveredBy: ['fact'] }),
    })) ?? [];
  const facts =
    breakdown?.facts.map((fact) => ({
      ...marked('fact', fact.id, wordsOf(fact), fact.line),
      restsOn: fact.sources.map(key),
    })) ?? [];
  const blocks = (card?.blocks ?? []).map(
    ({ number, type, passages, line, facts: drawn }): TraceNode => ({
      key: nodeKey(id, `block ${number}`),
      kind: 'block',
      id: `block ${number}`,
      aliases: [`${id} block ${number}`],
      text: passages.map(({ text }) => text).join(' '),
      file: path,
      line,
      // A breakdown without marks gives its blocks nothing to name.
      ...(facts.length > 0 && type.role !== 'structure' && { restsOn: drawn.map(key) }),
    }),
  );
  const published = {
    key: pagePath(id),
    kind: 'page',
    id,
    text: card?.title?.text ?? '',
    file: pagePath(id),
    line: 1,
    restsOn: blocks.map((block) => block.key),
  };
  return [...sources, ...facts, ...blocks, ...(page ? [published] : [])];
}
