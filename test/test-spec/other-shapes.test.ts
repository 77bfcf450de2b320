import { expect, test } from 'vitest';
import { grid } from '../../src/workflows/shared/examples.ts';
import { BLACKBOX, CRITERIA, checked, INPUTS, MATRIX } from './support.ts';

test.each([
  [
    'a table of fields',
    `### TC01: Opens\n\n${grid('Field | Value', '**Traces to** | AC-1, AC-2', 'Expected result | HTTP 200')}`,
  ],
  [
    'a table that opens with a field',
    `### Test case TC01 — Opens\n\n${grid('Covers | AC-1, AC-2', 'Expected | HTTP 200')}`,
  ],
  [
    'a section for each field',
    '## 1. TC01. Opens\n\n### Traces to\n\n- AC-1\n- AC-2\n\n### Expected result\n\nHTTP 200\n',
  ],
])('a scenario is read from %s, and a row for a range claims each item of it', async (_, scenario) => {
  const { figures, of } = await checked({
    [CRITERIA]: INPUTS[CRITERIA],
    [BLACKBOX]: scenario,
    [MATRIX]: grid('Criteria | Tests | Status', 'AC-1–AC-3 | TC01 | Covered'),
  });
  expect(figures).toMatchObject({ scenarios: 1, covered: 2, claimed: '3/3' });
  expect([...of('coverage-claim-false'), ...of('scenario-result-missing')]).toEqual([
    expect.stringMatching(/^AC-3 is marked covered/),
  ]);
});
