import { captioned, nodeKey } from '../../engine/graph.ts';
import type { TraceNode } from '../../engine/workflow.ts';
import { idKey } from '../problem/ids.ts';
import { itemNodes, keysNamed } from '../problem/nodes.ts';
import type { Spec } from './spec.ts';

/** Criterion or restriction, scenario. Only a scenario's own "Traces to" links them, never the matrix. */
export function specNodes({ id: run, problem, scenarios }: Spec): TraceNode[] {
  const nodes = scenarios.map(
    ({ id, title, expected, file, line, traces }): TraceNode => ({
      key: nodeKey(run, idKey(id)),
      kind: 'scenario',
      id,
      text: captioned(title, expected),
      file,
      line,
      restsOn: keysNamed(problem, [...traces.found, ...traces.dangling]),
    }),
  );
  return [...itemNodes(problem), ...nodes];
}
