import { posix } from 'node:path';
import { nodeKey } from '../../engine/graph.ts';
import type { TraceNode } from '../../engine/workflow.ts';
import { idReader } from '../problem/ids.ts';
import { itemNodes, keysNamed } from '../problem/nodes.ts';
import { allItems } from '../problem/problem.ts';
import { type Cited, citations, cite } from './documents/citations.ts';
import { authoredIn, DRAFT, type Draft } from './documents/draft.ts';
import { sourcesOf } from './documents/registries.ts';
import type { Research } from './research.ts';
import { factsNumbered } from './support.ts';

const keyOf = ({ file, id }: { file: string; id: number }): string => nodeKey(file, id);

function numbered(kind: Cited, entry: { id: number; file: string; line: number }, text: string): TraceNode {
  const { id, file, line } = entry;
  return { key: keyOf(entry), kind, id: cite(kind, [id]), aliases: [`${kind[0]}${id}`, `${id}`], text, file, line };
}

/** Source, fact, conclusion, draft. */
export function researchNodes(research: Research): TraceNode[] {
  const sources = research.sources.map((source) => ({
    ...numbered('source', source, source.title),
    coveredBy: ['fact'],
  }));
  const facts = research.facts.map((fact) => ({
    ...numbered('fact', fact, fact.statement),
    restsOn: sourcesOf(research, fact).map(keyOf),
  }));
  const conclusions = (research.reasoning?.conclusions ?? []).map(
    ({ dimension, text, file, line, facts: cited }, index): TraceNode => ({
      key: nodeKey(file, dimension),
      kind: 'conclusion',
      id: dimension,
      aliases: [`conclusion ${index + 1}`, `dimension ${index + 1}`],
      text,
      file,
      line,
      restsOn: factsNumbered(research, cited).map(keyOf),
    }),
  );
  // Until Mode B has written its draft, the assessed one stands. This round's conclusions are no basis of that.
  const draft = research.draft ?? research.assessed;
  const drafts = draft ? [draftNode(research, draft, research.draft ? conclusions : [])] : [];
  return [...itemNodes(research.problem), ...sources, ...facts, ...conclusions, ...drafts];
}

function draftNode(research: Research, draft: Draft, conclusions: TraceNode[]): TraceNode {
  const { problem } = research;
  const { path } = draft.document;
  const text = draft.authored.map((passage) => passage.text).join('\n');
  const { found, unknown } = idReader(allItems(problem).map(({ id }) => id))(text);
  const { base, name } = posix.parse(path);
  const restsOn = [
    ...conclusions.map(({ key }) => key),
    ...factsNumbered(research, citations(text, 'fact')).map(keyOf),
    ...citations(text, 'source')
      .flatMap((id) => research.source(id) ?? [])
      .map(keyOf),
    ...keysNamed(problem, [...found, ...unknown]),
  ];
  const aliases = [name, name.replace('solution_', ''), 'draft', 'solution', 'solution.md'];
  const lead = authoredIn(draft, DRAFT.product)[0]?.text ?? '';
  return { key: path, kind: 'draft', id: base, aliases, text: lead, file: path, line: 1, restsOn };
}
