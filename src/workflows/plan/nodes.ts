import { captioned, nodeKey } from '../../engine/graph.ts';
import { fileName } from '../../engine/short-name.ts';
import type { TraceNode } from '../../engine/workflow.ts';
import { passages } from '../../markdown/query.ts';
import type { Mentions } from '../problem/ids.ts';
import { itemNodes, keysNamed } from '../problem/nodes.ts';
import { sectionText } from '../shared/sections.ts';
import { itemsNamed, tracesOf } from './coverage.ts';
import { blockersOf, partGraph, partsNamedIn, partsOfEpic } from './dependencies.ts';
import { ARCHITECTURE } from './documents/architecture.ts';
import type { Part } from './documents/components.ts';
import type { Test } from './documents/tests.ts';
import type { Plan } from './plan.ts';

/** Criterion or restriction, architecture, component, risk, test, epic. */
export function planNodes(plan: Plan): TraceNode[] {
  const key = (id: string): string => nodeKey(plan.layout.folder, id);
  const partKey = ({ name }: Part): string => key(name);
  const items = ({ found, unknown }: Mentions): string[] => keysNamed(plan.problem, [...found, ...unknown]);
  const named = (...texts: string[]): string[] => items(itemsNamed(plan, texts.join('\n')));

  // Every component has its own IT-01, so a test goes by its component's name too.
  const testNode = (test: Test, part?: Part): TraceNode => {
    const id = part ? `${part.name}/${test.id}` : test.id;
    const { file, line, name, expected } = test;
    const restsOn = items(tracesOf(plan, test));
    return {
      key: key(id),
      kind: 'test',
      id,
      aliases: [test.id],
      text: captioned(name, expected),
      file,
      line,
      restsOn,
      touches: part ? [partKey(part)] : [],
    };
  };

  const parts = plan.parts.map((part): TraceNode => {
    const tested = plan.specs.get(part)?.tests.flatMap((test) => items(tracesOf(plan, test))) ?? [];
    const described = passages(part.document).map(({ text }) => text);
    const { name, names, responsibility, file, line, helper } = part;
    return {
      key: partKey(part),
      kind: helper ? 'helper' : 'component',
      id: name,
      aliases: names,
      text: [responsibility, ...described].join('\n'),
      file,
      line,
      touches: partGraph(plan).get(part)?.map(partKey) ?? [],
      ...(!helper && { restsOn: [...named(...described), ...tested], coveredBy: ['epic', 'test'] }),
    };
  });

  const risks = plan.risks.map(({ id, name, mitigation, description, components, file, line }): TraceNode => {
    const concerned = components.flatMap((one) => partsNamedIn(plan, one)).map(partKey);
    return {
      key: key(id),
      kind: 'risk',
      id,
      text: captioned(name, mitigation),
      file,
      line,
      restsOn: [...concerned, ...named(name, mitigation, description)],
    };
  });

  const epics = plan.epics.map((epic): TraceNode => {
    const { id, name, goal, criteria, file, line } = epic;
    return {
      key: key(id),
      kind: 'epic',
      id,
      aliases: [name, ...(epic.key ? [epic.key] : [])],
      text: captioned(name, goal),
      file,
      line,
      restsOn: [...partsOfEpic(plan, epic).map(partKey), ...named(...criteria.map((one) => one.name))],
      touches: blockersOf(plan, epic).map((other) => key(other.id)),
    };
  });

  const tests = [...plan.specs].flatMap(([part, spec]) => spec.tests.map((test) => testNode(test, part)));
  return [
    ...itemNodes(plan.problem),
    ...architectureNodes(plan, named),
    ...parts,
    ...risks,
    ...tests,
    ...(plan.e2e?.scenarios.map((test) => testNode(test)) ?? []),
    ...epics,
  ];
}

function architectureNodes({ architecture }: Plan, named: (text: string) => string[]): TraceNode[] {
  if (!architecture) return [];
  const { document } = architecture;
  const restsOn = named(
    passages(document)
      .map(({ text }) => text)
      .join('\n'),
  );
  const [file, text] = [document.path, sectionText(document, ARCHITECTURE.context)];
  const node = { key: file, kind: 'architecture', id: fileName(file), aliases: ['architecture'], text, file, line: 1 };
  return restsOn.length > 0 ? [{ ...node, restsOn }] : [node];
}
