import { coverageText as planText, tracesOf } from '../../workflows/plan/coverage.ts';
import type { Plan } from '../../workflows/plan/plan.ts';
import type { Item } from '../../workflows/problem/items.ts';
import { coverageOf, coverageText } from '../../workflows/test-spec/coverage.ts';
import { KINDS } from '../../workflows/test-spec/documents/scenarios.ts';
import type { Spec } from '../../workflows/test-spec/spec.ts';
import type { CoverageMatrix, Reference } from '../api.ts';

interface Column {
  name: string;
  tests: (Reference & { traces: readonly string[] })[];
}

export function specCoverage(spec: Spec): CoverageMatrix[] {
  const columns = [...KINDS, undefined].map((kind) => ({
    name: kind?.replace('_', ' ') ?? 'other',
    tests: spec.scenarios
      .filter((scenario) => scenario.kind === kind)
      .map(({ id, title, file, line, traces }) => ({ id, text: title, file, line, traces: traces.found })),
  }));
  return matrix(spec.items, columns, coverageText(coverageOf(spec)));
}

export function planCoverage(plan: Plan): CoverageMatrix[] {
  const columns = [...plan.specs].map(([{ name }, { tests }]) => ({
    name,
    tests: tests.map((test) => ({
      id: test.id,
      text: test.name,
      file: test.file,
      line: test.line,
      traces: tracesOf(plan, test).found,
    })),
  }));
  return matrix(plan.problem.criteria.items, columns, planText(plan));
}

/** From each test's own "Traces to", whatever a matrix in the documents claims. */
function matrix(items: readonly Item[], all: readonly Column[], covered: string): CoverageMatrix[] {
  const columns = all.filter(({ tests }) => tests.length > 0);
  if (items.length === 0 || columns.length === 0) return [];
  const rows = items.map(({ id, text, file, line }) => ({
    ...{ id, text, file, line },
    tests: columns.map(({ tests }) => tests.flatMap(({ traces, ...test }) => (traces.includes(id) ? [test] : []))),
  }));
  return [{ kind: 'coverage', summary: `The tests cover ${covered}`, columns: columns.map(({ name }) => name), rows }];
}
