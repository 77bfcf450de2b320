import { flag } from '../../../engine/findings.ts';
import { clip } from '../../../markdown/words.ts';
import { placeOf } from '../documents/scenarios.ts';
import { looserLimit, valuesDiffer } from '../figures.ts';
import { BLACKBOX_FILE, RESULTS_FILE, results, type SpecRule, scenario, TWO_CRITERIA } from './examples.ts';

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
  check: ({ scenarios, readCitations }) =>
    scenarios.flatMap((one) => {
      const { rows } = readCitations(one.fields.source?.text ?? '');
      const cited = rows.map(({ expected }) => expected).join('; ');
      if (!valuesDiffer(one.expected, cited) && !looserLimit(one.expected, cited)) return [];
      const keys = clip(rows.map(({ key }) => key).join(', '), 60);
      const message = `${one.id} expects "${clip(one.expected, 60)}", but its source ${keys} says "${clip(cited, 60)}".`;
      const fix = 'Correct the scenario or its source. If the row is wrong, ask the person.';
      return [flag(placeOf(one, 'expected'), message, fix)];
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

export const agreementRules = [contradicted, looser];
