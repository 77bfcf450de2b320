import { posix } from 'node:path';
import { applying } from '../../base/lists.ts';
import { once } from '../../base/memo.ts';
import { count } from '../../markdown/words.ts';
import { idKey } from '../problem/ids.ts';
import { type Coverage, countCoverage } from './coverage.ts';
import { dataName } from './data-files.ts';
import type { ResultRow } from './documents/results.ts';
import { RESULTS_FOLDER } from './layout.ts';
import { SHORTFALLS } from './quantifiable.ts';
import type { Spec } from './spec.ts';
import type { Supplement } from './state.ts';

/** An input beside its expected result: a row of the report, or a file that no row names. */
export interface Pairing {
  key: string;
  input: string;
  files: string[];
  row: ResultRow | undefined;
  hasResult: boolean;
  isQuantifiable: boolean;
  comparison: string;
  issues: string[];
  /** Whether a test could be built on it. Only such an input counts towards the threshold. */
  isUsable: boolean;
}

/** What is wrong with the reference files that a text names, each completing "The reference file …". */
export function referenceFaults({ data }: Spec, text: string): string[] {
  const { found, absent } = data.namedIn(text);
  return [...absent.map((name) => `${name} does not exist`), ...contentFaults(data, found)];
}

export function contentFaults(data: Spec['data'], paths: readonly string[]): string[] {
  return paths.flatMap((path) => {
    const { fault } = data.content(path);
    return fault ? [`${dataName(path)} ${fault}`] : [];
  });
}

/** A result may name a file that the system writes, so only what lies in the results folder is a reference there. */
export function referencesOf({ reference, expected }: Pick<ResultRow, 'reference' | 'expected'>): string {
  return [
    reference,
    ...expected.split(/\s/).flatMap((word) => (/expected/i.test(word) && /^.*\.\w+/.exec(word)?.[0]) || []),
  ].join(' ');
}

export const pairingsOf = once((spec: Spec): Pairing[] => {
  const rows = spec.results.map((row) => ofRow(spec, row));
  const paired = new Set(rows.flatMap(({ files }) => files));
  const references = new Map(
    spec.data.all
      .filter((path) => path.startsWith(`${RESULTS_FOLDER}/`))
      .map((path) => [posix.parse(path).name.replace(/[-_.]expected$|^expected[-_]/i, ''), path]),
  );
  const loose = spec.data.inputs.filter((path) => !paired.has(path));
  return [...rows, ...loose.map((path) => ofFile(spec, path, references.get(posix.parse(path).name)))];
});

export function usablePairings(spec: Spec): Pairing[] {
  return pairingsOf(spec).filter(({ isUsable }) => isUsable);
}

export function pairingText(spec: Spec): string {
  return `${usablePairings(spec).length} of ${count(pairingsOf(spec).length, 'input')} have a quantifiable result.`;
}

const MARGIN = /±|\+\/-|[≤≥<>[]|within|between|\d ?[-–] ?\d/;

/** What a quantifiable row leaves open about how to compare. The row still counts. */
export function comparisonFault({ verdict, comparison, expected }: ResultRow): string | undefined {
  if (verdict.state !== 'quantifiable') return undefined;
  if (!comparison) return 'no comparison method is stated';
  return /toleran|range/i.test(comparison) && !MARGIN.test(expected) ? 'no tolerance is given' : undefined;
}

function ofRow(spec: Spec, row: ResultRow): Pairing {
  const { found, absent } = spec.data.namedIn(row.input);
  const { verdict } = row;
  const isQuantifiable = verdict.state === 'quantifiable';
  const faults = [
    ...absent.map((name) => `${name} does not exist`),
    ...(isQuantifiable ? referenceFaults(spec, referencesOf(row)) : [SHORTFALLS[verdict.state]]),
  ];
  return {
    key: row.key,
    input: row.input,
    files: found,
    row,
    hasResult: verdict.state !== 'missing',
    isQuantifiable,
    comparison: row.comparison || (isQuantifiable ? verdict.comparison : ''),
    issues: applying(...faults, comparisonFault(row)),
    isUsable: faults.length === 0,
  };
}

function ofFile(spec: Spec, path: string, reference: string | undefined): Pairing {
  const issues = reference ? contentFaults(spec.data, [reference]) : ['no expected result names this file'];
  return {
    key: dataName(path),
    input: dataName(path),
    files: [path],
    row: undefined,
    hasResult: reference !== undefined,
    isQuantifiable: reference !== undefined,
    comparison: reference ? 'file_reference' : '',
    issues,
    isUsable: issues.length === 0,
  };
}

export function itemsExercised({ analysis }: Spec, { key }: Pairing): string[] {
  return (analysis && Object.hasOwn(analysis.covers, key) && analysis.covers[key]) || [];
}

/** The agent says which items an input exercises. The count is of the inputs that a test could use. */
export function inputCoverage(spec: Spec, supplements: readonly Supplement[] = []): Coverage {
  const own = usablePairings(spec).flatMap((pairing) => itemsExercised(spec, pairing));
  const exercised = new Set([...own, ...supplements.flatMap(({ items }) => items)].map(idKey));
  return countCoverage(spec.items, ({ id }) => exercised.has(idKey(id)));
}
