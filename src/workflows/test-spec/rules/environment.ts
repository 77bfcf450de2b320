import { posix } from 'node:path';
import { flag } from '../../../engine/findings.ts';
import { clip, words } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { missingSections } from '../../shared/sections.ts';
import { ENVIRONMENT, externalSystems } from '../documents/environment.ts';
import { readMocks, TEST_DATA } from '../documents/test-data.ts';
import { artifacts } from '../layout.ts';
import { RUNNERS_FILE } from '../state.ts';
import { BLACKBOX_FILE, ENVIRONMENT_FILE, type SpecRule, scenario, TEST_DATA_FILE } from './examples.ts';

const artifactMissing: SpecRule = {
  id: 'artifact-missing',
  severity: 'error',
  why: 'A specification has eight files. One for a kind of test that does not apply says why.',
  example: {
    file: TEST_DATA_FILE,
    bad: null,
    good: '# Test Data Management\n',
    beside: { [ENVIRONMENT_FILE]: '# Test Environment\n' },
  },
  check({ layout, document, scenarios }) {
    const isBegun = artifacts(layout).some(document);
    const setup = isBegun ? [layout.environment, layout.testData] : [];
    const isSplit = (path: string): boolean =>
      scenarios.some(({ file }) => file.startsWith(path.slice(0, -'.md'.length)));
    const suites = scenarios.length > 0 ? Object.values(layout.suites).filter((path) => !isSplit(path)) : [];
    const expected = [
      ...setup.map((file) => ({ file, fix: 'Write it with tests_write_environment.' })),
      ...suites.map((file) => ({ file, fix: 'Add scenarios of this kind, or say in `untested` why there are none.' })),
      ...(scenarios.length > 0 ? [{ file: layout.matrix, fix: 'tests_write_scenarios generates it.' }] : []),
    ];
    return expected
      .filter(({ file }) => !document(file))
      .map(({ file, fix }) => flag({ file, line: 1 }, `${posix.basename(file)} is missing.`, fix));
  },
};

const ENOUGH = {
  Overview: 'The webhook receiver, over HTTP.',
  Services: 'The receiver, and a stub of the bank.',
  'Consumer Application': 'A pytest suite.',
  'CI/CD Integration': 'On every push.',
};

const incomplete: SpecRule = {
  id: 'setup-incomplete',
  severity: 'warning',
  why: 'Whoever builds the tests needs every part of the environment and of the data plan.',
  example: { file: ENVIRONMENT_FILE, bad: sections(ENOUGH), good: sections({ ...ENOUGH, Reporting: 'JUnit XML.' }) },
  check({ layout, document }) {
    const { overview, services, consumer, pipeline, reporting } = ENVIRONMENT;
    const { seeds, isolation, mocks, validation } = TEST_DATA;
    return [
      ...missingSections(
        document(layout.environment),
        [overview, services, consumer, pipeline, reporting],
        'as in templates/test-spec/test-environment',
      ),
      ...missingSections(
        document(layout.testData),
        [seeds, isolation, mocks, validation],
        'as in templates/test-spec/test-data',
      ),
    ];
  },
};

const mocked = (mock: string): string =>
  sections({ 'External Dependency Mocks': grid('External Service | Mock/Stub', `Bank | ${mock}`) });
const GENERIC = /^(api|service|server|system|provider|the|external)$/;

const mockMissing: SpecRule = {
  id: 'mock-missing',
  severity: 'warning',
  why: 'A test that calls a real outside service is slow, costs money, and fails for reasons that are not the system’s.',
  example: { file: TEST_DATA_FILE, bad: mocked('none'), good: mocked('A stub that approves every charge') },
  check({ layout, document }) {
    const file = layout.testData;
    if (!document(file)) return [];
    const mocks = readMocks(document(file));
    const known = new Set(mocks.flatMap(({ service }) => words(service)));
    const fix = 'Define a mock or a stub under "External Dependency Mocks".';
    const unlisted = layout.context
      .flatMap((path) => document(path) ?? [])
      .flatMap(externalSystems)
      .filter(({ name }) => !words(name).some((word) => known.has(word) && !GENERIC.test(word)));
    return [
      ...mocks
        .filter(({ isDefined, service }) => !isDefined && !/^(none|—)?$/i.test(service))
        .map((mock) => flag(mock, `${mock.service} has no mock.`, fix)),
      ...unlisted.map(({ name }) =>
        flag({ file, line: mocks.at(-1)?.line ?? 1 }, `The architecture depends on ${name}, which has no mock.`, fix),
      ),
    ];
  },
};

/** A line, or a label's value, that is nothing but words in square brackets. Links, lists and ticks are not. */
const SLOT = /^\s*(?:[-*] )?(?:\*\*[^*]+\*\*:? *)?(\[\p{L}[^[\] ]* [^[\]]*\])\s*$/u;

const placeholder: SpecRule = {
  id: 'setup-placeholder',
  severity: 'error',
  why: 'A slot of the template was never filled.',
  example: { file: ENVIRONMENT_FILE, bad: '**Timeout**: [for the whole suite]\n', good: '**Timeout**: 10 minutes\n' },
  check: ({ layout, document }) =>
    [layout.environment, layout.testData]
      .flatMap((path) => document(path) ?? [])
      .flatMap(({ path, prose, lines }) =>
        prose.flatMap(({ line }) => {
          const slot = SLOT.exec(lines[line - 1] ?? '')?.[1];
          const fix = 'Replace it with what holds for this project, or delete the line.';
          return slot ? [flag({ file: path, line }, `"${clip(slot, 60)}" is a placeholder.`, fix)] : [];
        }),
      ),
};

const loadMissing: SpecRule = {
  id: 'load-missing',
  severity: 'warning',
  why: 'The performance script fails for as long as one of its scenarios has nothing to run.',
  example: {
    file: RUNNERS_FILE,
    bad: '{ "idle": ["NFT-PERF-01"] }\n',
    good: '{ "loads": [{ "scenario": "NFT-PERF-01", "command": "make bench" }] }\n',
    beside: { [BLACKBOX_FILE]: scenario({}, 'NFT-PERF-01') },
  },
  check: ({ runners, scenarios }) =>
    scenarios
      .filter(({ id }) => runners.idle.includes(id))
      .map(({ id, file, line }) =>
        flag(
          { file, line },
          `${id} has no load, so the performance script fails.`,
          'Pass one in `loads` of tests_write_scripts.',
        ),
      ),
};

export const environmentRules = [artifactMissing, incomplete, placeholder, mockMissing, loadMissing];
