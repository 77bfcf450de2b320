import { grouped } from '../../base/lists.ts';
import { once } from '../../base/memo.ts';
import { clip } from '../../markdown/words.ts';
import type { ResultRow } from './documents/results.ts';
import type { MappingRow } from './documents/test-data.ts';
import { RESULTS_FOLDER } from './layout.ts';
import { contentFaults, pairingsOf, referenceFaults, referencesOf, usablePairings } from './pairing.ts';
import { isPlaceholder, judge, SHORTFALLS, type Verdict } from './quantifiable.ts';
import type { Spec, TracedScenario } from './spec.ts';

export const [PROVIDE, REMOVE, KEEP] = ['provide', 'remove', 'keep'];

export interface Lack {
  of: 'input' | 'result';
  reason: string;
  /** The server cannot tell, so the person may say that nothing is missing. */
  isDoubt?: boolean;
}

/** A scenario's line in the Phase 3 checklist. */
export interface Entry {
  scenario: TracedScenario;
  input: string;
  files: string[];
  verdict: Verdict;
  comparison: string;
  source: string;
  mapped: MappingRow | undefined;
  /** What the person last chose for it. */
  choice: string | undefined;
  lacks: Lack[];
}

export const checklistOf = once((spec: Spec): Entry[] => {
  const mapping = new Map(spec.mapping.flatMap((row) => row.tests.found.map((id) => [id, row] as const)));
  const choices = new Map(
    spec.decisions.flatMap(({ gate, items = {} }) => (gate === 'data' ? Object.entries(items) : [])),
  );

  return spec.scenarios.map((scenario) => {
    const { id, fields } = scenario;
    const mapped = mapping.get(id);
    const choice = choices.get(id);
    const input = fields.input?.text ?? mapped?.input ?? '';
    const source = fields.source?.text ?? mapped?.source ?? '';
    const cited = spec.readCitations(source).rows;
    const verdict = verdictOf(spec, scenario, cited);
    const fault = spec.validation.faults[id];
    const reported: Lack[] = fault ? [{ of: 'input', reason: `the agent found: ${clip(fault, 160)}` }] : [];
    const lacks = [
      ...inputLacks(spec, scenario, input),
      ...resultLacks(spec, scenario, verdict, cited),
      ...(verdict.state === 'quantifiable' ? sourceLacks(spec, source, choice) : []),
      ...reported,
    ];
    return {
      scenario,
      input,
      files: spec.data.namedIn(input).found,
      verdict,
      comparison:
        fields.comparison?.text || cited[0]?.comparison || (verdict.state === 'quantifiable' ? verdict.comparison : ''),
      source,
      mapped,
      choice,
      lacks: lacks.filter(({ isDoubt }) => !(isDoubt && choice === KEEP)),
    };
  });
});

export function gapsOf(spec: Spec): Entry[] {
  return checklistOf(spec).filter(({ lacks }) => lacks.length > 0);
}

/** The scenarios for which the person last made this choice. */
export function chosenEntries(spec: Spec, choice: string): Entry[] {
  return checklistOf(spec).filter((entry) => entry.choice === choice);
}

/** The scenarios that state a result, and cite nothing that the person gave for it. */
export function unsourcedOf(spec: Spec): TracedScenario[] {
  return checklistOf(spec)
    .filter(({ verdict }) => verdict.state === 'quantifiable')
    .filter(({ source, scenario }) => !isGiven(spec, source) && !isGiven(spec, scenario.expected))
    .map(({ scenario }) => scenario);
}

export function reasonsOf({ lacks }: Entry): string {
  return lacks.map(({ reason }) => reason).join('; ');
}

/** "As in FT-P-31" holds no value, and is as checkable as what it points to. */
function verdictOf(spec: Spec, scenario: TracedScenario, cited: ResultRow[]): Verdict {
  const own = judge(scenario.expected);
  if (!mayBorrow(own)) return own;
  const ofRows = own.state === 'unclear' ? cited.map((row) => row.verdict) : [];
  return borrowedIn(spec).get(scenario.id) ?? ofRows.find(isQuantifiable) ?? own;
}

const mayBorrow = ({ state }: Verdict): boolean => state === 'vague' || state === 'unclear';
const isQuantifiable = ({ state }: Verdict): boolean => state === 'quantifiable';

/** Spreads from each scenario that has a value to those that point to it, so that a web of pointers is crossed once. */
const borrowedIn = once((spec: Spec): Map<string, Verdict> => {
  const pointing = spec.scenarios.filter(({ expected }) => mayBorrow(judge(expected)));
  const borrowers = grouped(
    pointing.flatMap(({ id, expected }) => spec.readTests(expected).found.map((lender) => [lender, id] as const)),
  );
  const valued = new Map(
    spec.scenarios.flatMap(({ id, expected }) => {
      const own = judge(expected);
      const verdicts = mayBorrow(own) ? spec.readCitations(expected).rows.map((row) => row.verdict) : [own];
      return verdicts
        .filter(isQuantifiable)
        .slice(0, 1)
        .map((verdict) => [id, verdict] as const);
    }),
  );
  // A map's loop also visits what is added during it.
  for (const [lender, verdict] of valued)
    for (const id of borrowers.get(lender) ?? []) if (!valued.has(id)) valued.set(id, verdict);
  return valued;
});

const AT_LEAST = /(?:at least|≥|>=) ?(\d[\d,]*) (?:\w+ )?(?:samples|records|rows|files|images|entries|cases)\b/i;
/** It may be a file of a format that the project has no sample of, or a value such as a domain. */
const LONE_NAME = /^`?([\w./-]+\.[a-z]\w{1,7})`?$/i;
const MADE_BY_THE_TEST = /\b(generated?s?|synthetic|created|built)\b/i;

function inputLacks(spec: Spec, { fields, kind }: TracedScenario, input: string): Lack[] {
  const lack = (reason: string, isDoubt = false): Lack => ({ of: 'input', reason, isDoubt });
  const status = /^\W*(blocked|deferred)\b/i.exec(fields.status?.text ?? '')?.[1];
  const held = status ? [lack(`its status is ${status.toUpperCase()}`, true)] : [];
  // Scenarios without the label often give their data in the preconditions or the steps.
  if (!input || /^(n\/a|none|—)\.?$/i.test(input)) return [...held, lack('it names no input data', true)];
  if (isPlaceholder(input)) return [lack('its input data is missing')];

  const { found, absent } = spec.data.namedIn(input);
  const loneName = found.length + absent.length === 0 && LONE_NAME.exec(input)?.[1];
  if (loneName) return [...held, lack(`${loneName} is no file in input_data`, true)];

  const needed = Number((fields.samples?.text ?? AT_LEAST.exec(input)?.[1] ?? '').replace(/\D/g, ''));
  const samples = found.reduce((sum, path) => sum + (spec.data.content(path).records ?? 1), 0);
  const faults = contentFaults(spec.data, found);
  const mayBeBroken = kind !== 'positive' && kind !== 'performance';
  return [
    ...held,
    ...absent.map((name) => lack(`${name} does not exist`, MADE_BY_THE_TEST.test(input))),
    ...faults.map((fault) => lack(fault, mayBeBroken)),
    ...(found.length > 0 && absent.length + faults.length === 0 && samples < needed
      ? [lack(`it needs ${needed} samples and has ${samples}`)]
      : []),
  ];
}

function resultLacks(spec: Spec, { expected }: TracedScenario, verdict: Verdict, cited: ResultRow[]): Lack[] {
  if (verdict.state !== 'quantifiable')
    return [{ of: 'result', reason: SHORTFALLS[verdict.state], isDoubt: verdict.state === 'unclear' }];
  const references = [referencesOf({ reference: '', expected }), ...cited.map(referencesOf)].join(' ');
  return [
    ...referenceFaults(spec, references),
    ...cited.flatMap((row) => (row.verdict.state === 'missing' ? [`row ${row.key} has no result`] : [])),
  ].map((reason) => ({ of: 'result', reason }));
}

function sourceLacks(spec: Spec, source: string, choice: string | undefined): Lack[] {
  const faults = referenceFaults(spec, source);
  if (faults.length === 0 && choice === PROVIDE && !isGiven(spec, source)) faults.push(whyNotGiven(spec, source));
  return faults.map((reason) => ({ of: 'result', reason }));
}

/** A person's result is in the results report or beside it, where the agent's own words are not. */
function isGiven(spec: Spec, source: string): boolean {
  const isListed = spec.readCitations(source).rows.some((row) => usableRows(spec).has(row));
  return isListed || spec.data.namedIn(source).found.some((path) => path.startsWith(`${RESULTS_FOLDER}/`));
}

function whyNotGiven(spec: Spec, source: string): string {
  const { rows } = spec.readCitations(source);
  const cited = pairingsOf(spec).find(({ row }) => row && rows.includes(row));
  return cited
    ? `row ${cited.key} cannot be used (${cited.issues.join(', ')})`
    : 'it cites no quantifiable row of results_report.md, and no reference file';
}

const usableRows = once((spec: Spec) => new Set(usablePairings(spec).map(({ row }) => row)));
