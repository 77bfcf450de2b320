import type { Location } from '../../../base/refusal.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { differingCount, looserLimit, valuesDiffer } from '../amounts.ts';
import { checklistOf } from '../checklist.ts';
import { placeOf, type Scenario } from '../documents/scenarios.ts';
import type { Spec } from '../spec.ts';
import {
  BLACKBOX_FILE,
  mappingExample,
  RESULTS_FILE,
  results,
  type SpecRule,
  scenario,
  TWO_CRITERIA,
} from './examples.ts';

interface CitedResult {
  keys: string;
  text: string;
}

function citedResult({ readCitations }: Spec, source: string): CitedResult {
  const { rows } = readCitations(source);
  const keys = rows.map(({ key }) => key);
  return { keys: listOf(keys, 2), text: rows.map(({ expected }) => expected).join('; ') };
}

function contradictedSource(spec: Spec, { expected, fields }: Scenario): CitedResult | undefined {
  const cited = citedResult(spec, fields.source?.text ?? '');
  return valuesDiffer(expected, cited.text) || looserLimit(expected, cited.text) ? cited : undefined;
}

const citing = (expected: string): string => scenario({ 'Expected outcome': expected, 'Result source': 'Retries#1' });

const contradicted: SpecRule = {
  id: 'result-contradicted',
  severity: 'warning',
  why: 'The results report is the person’s word on what is right. A test that expects something else passes a wrong system.',
  example: {
    file: BLACKBOX_FILE,
    bad: citing('HTTP 200'),
    good: citing('HTTP 409, and 1 charge'),
    beside: {
      ...TWO_CRITERIA,
      [RESULTS_FILE]: `# Results\n\n## Retries\n\n${results('a retry | HTTP 409 | status | N/A')}`,
    },
  },
  check: (spec) =>
    spec.scenarios.flatMap((one) => {
      const cited = contradictedSource(spec, one);
      if (!cited) return [];
      const message = `${one.id} expects "${clip(one.expected, 60)}", but its source ${cited.keys} says "${clip(cited.text, 60)}".`;
      const fix = 'Correct the scenario or its source. If the row is wrong, ask the person.';
      return [flag(placeOf(one, 'expected'), message, fix)];
    }),
};

const differs: SpecRule = {
  id: 'expected-result-differs',
  severity: 'warning',
  step: 'scenarios',
  why: 'The scenario, the mapping and the results report each state the result. Where they differ, one was not updated.',
  example: mappingExample('FT-P-01 | 2 charges'),
  check: (spec) =>
    checklistOf(spec).flatMap(({ scenario: one, mapped, source }) => {
      const compare = (at: Location, name: string, text: string): Flag[] => {
        const found = differingCount(one.expected, text);
        if (!found) return [];
        const message = `${name} expects "${found.other}" of ${one.id}, and the scenario "${found.stated}".`;
        return [flag(at, message, 'Correct the one that is wrong.')];
      };
      const { keys, text } = citedResult(spec, source);
      const inReport = compare(placeOf(one, 'expected'), `Row ${keys} of the results report`, text);
      const inMapping = mapped?.tests.found.length === 1 ? compare(mapped, 'The mapping', mapped.expected) : [];
      // A contradicted source has a rule of its own.
      return inReport.length > 0 && contradictedSource(spec, one) ? inMapping : [...inMapping, ...inReport];
    }),
};

const limited = (expected: string): string => scenario({ 'Traces to': 'AC-2', 'Expected outcome': expected });

const looser: SpecRule = {
  id: 'limit-looser',
  severity: 'warning',
  why: 'A test with a looser limit than its criterion passes a system that misses the criterion.',
  example: { file: BLACKBOX_FILE, bad: limited('under 2 s'), good: limited('under 0.2 s'), beside: TWO_CRITERIA },
  check: ({ scenarios, item }) =>
    scenarios.flatMap((one) =>
      one.traces.found.flatMap((id) => {
        const found = looserLimit(one.expected, item(id)?.text ?? '');
        if (!found) return [];
        const message = `${one.id} passes at "${found.stated}", but ${id} asks for "${found.required}".`;
        return [flag(placeOf(one, 'expected'), message, `Give the scenario the limit of ${id}.`)];
      }),
    ),
};

export const agreementRules = [contradicted, differs, looser];
