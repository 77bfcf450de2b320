import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepared } from '../agent/documents.ts';
import { yes } from '../agent/judgments.ts';
import { INPUTS, MANIFEST, REVOKED_KEY, RUNNERS, SCENARIOS } from '../agent/test-spec/scenarios.ts';
import type { Demo } from '../demo.ts';
import type { Exchange } from '../exchange.ts';
import type { Act } from './act.ts';

const DATA = '_docs/00_problem/input_data';

export const testSpec: Act = {
  workflow: 'test-spec',
  title: 'Test specification: from sample data to counted coverage',
  worthReading: {
    '_docs/02_document/tests/traceability-matrix.md': 'the coverage, counted from the scenarios',
    '_docs/02_document/tests/security-tests.md': 'the scenario whose data the person provided',
    'scripts/run-tests.sh': 'the generated runner',
  },
  async play(demo) {
    await demo.start('tests_start', 'tests_gate');
    await analyse(demo);
    await specify(demo);
    await validate(demo);

    demo.say('Phase 4. The project gets its manifest, and the server finds the test runner in it.');
    writeFileSync(join(demo.setting.root, 'package.json'), `${JSON.stringify(MANIFEST, null, 2)}\n`);
    await demo.call('tests_write_scripts', RUNNERS);
  },
};

async function analyse(demo: Demo): Promise<void> {
  demo.say('Phase 1. The agent says what each sample exercises, and the server counts.');
  const judgments = yes({ strategy_covered: 'Each test of the strategy has a row, and so has the limit of 6 seats.' });
  await demo.call('tests_analyze_inputs', { inputs: INPUTS, judgments });
  await demo.gate('tests_gate', 'inputs');
}

async function specify(demo: Demo): Promise<void> {
  demo.say('Phase 2. The environment is prose. Scenarios are records, and the server writes the matrix from them.');
  await demo.call('tests_write_environment', {
    environment: prepared('test-spec/environment.md'),
    test_data: prepared('test-spec/test-data.md'),
    judgments: yes({
      fits_constraints: 'One process, 256 MB, and no database server.',
      mocks_complete: 'The service calls nothing.',
    }),
  });

  demo.say('A mistake: a scenario that traces to a criterion that does not exist.');
  await demo.mistake('tests_write_scenarios', { scenarios: [{ ...SCENARIOS[0], traces: ['AC-9'] }] });
  await demo.call('tests_write_scenarios', {
    scenarios: SCENARIOS,
    notes: ['No criterion says how a key is revoked, or how soon that takes effect.'],
    judgments: yes({ no_conflict: 'None needs a paid service, more memory or customer data.' }),
  });
  await demo.gate('tests_gate', 'coverage');
}

async function validate(demo: Demo): Promise<void> {
  demo.say('Phase 3. Two scenarios have no data. The person provides it for one, and removes the other.');
  await demo.call('tests_validate_data');
  const choices = { decision: 'continue', 'FT-P-03': 'remove', 'NFT-SEC-03': 'provide' };
  let answered = await demo.call('tests_gate', {}, choices);
  while (answered.data.decision === 'request_changes') answered = await demo.call('tests_gate', {}, choices);
  await validateProvided(demo, answered);
  await demo.gate('tests_gate', 'data', { onInterim: (again) => validateProvided(demo, again) });
}

async function validateProvided(demo: Demo, { text }: Exchange): Promise<void> {
  const promised = /will provide what is missing for (.*)/.exec(text)?.[1];
  if (!promised) return;
  const hasKey = promised.includes(REVOKED_KEY.provided.scenario);
  if (hasKey) provideKey(demo);
  await demo.call('tests_validate_data', {
    provided: hasKey ? [REVOKED_KEY.provided] : [],
    judgments: yes({
      data_fits: 'It is a key of the box office, in the form that the service reads.',
      result_complete: 'It gives the status and the seats.',
      result_consistent: 'AC-6 asks for status 401 and 0 seats changed.',
    }),
  });
}

function provideKey(demo: Demo): void {
  const report = join(demo.setting.root, DATA, 'expected_results/results_report.md');
  const lines = readFileSync(report, 'utf8').split('\n');
  if (lines.includes(REVOKED_KEY.row)) return;
  demo.say(`The person adds ${REVOKED_KEY.file} and its row in the results report. The server validates both.`);
  writeFileSync(join(demo.setting.root, DATA, REVOKED_KEY.file), REVOKED_KEY.content);
  const withRow = lines.flatMap((line) => (line.startsWith(REVOKED_KEY.rowAbove) ? [line, REVOKED_KEY.row] : [line]));
  writeFileSync(report, withRow.join('\n'));
}
