import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { demoProject } from '../../../bench/demo-project.ts';
import { checkReport, statusReport } from '../../../src/engine/reports.ts';
import { survey } from '../../../src/engine/runs.ts';
import { directly } from '../../support/direct.ts';
import { makeProject } from '../../support/project.ts';

const scratch = mkdtempSync(join(tmpdir(), 'gatewright-finished-'));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));
const root = (await demoProject(scratch)).root;

/** A copy of a project that has been through all four workflows. */
export function finishedProject() {
  const project = makeProject();
  cpSync(root, project.root, { recursive: true, filter: (path) => !path.endsWith('.git') });
  return project;
}

/** Each kind of file that is read, with the workflows whose runs rest on it. */
export const KINDS: [kind: string, files: RegExp, readers: string[]][] = [
  ['problem statement', /00_problem\/problem\.md$/, ['research', 'plan', 'test-spec']],
  ['criteria', /00_problem\/acceptance_criteria\.md$/, ['research', 'plan', 'test-spec']],
  ['restrictions', /00_problem\/restrictions\.md$/, ['research', 'plan', 'test-spec']],
  ['solution', /\/solution\.md$/, ['research', 'plan', 'test-spec']],
  ...of('research', {
    assessment: /00_ac_assessment\.md$/,
    framing: /00_question_decomposition\.md$/,
    sources: /01_source_registry\.md$/,
    facts: /02_fact_cards\.md$/,
    framework: /03_comparison_framework\.md$/,
    reasoning: /04_reasoning_chain\.md$/,
    validation: /05_validation_log\.md$/,
    draft: /solution_draft\d+\.md$/,
    'tech stack': /tech_stack\.md$/,
  }),
  ['architecture', /\/architecture\.md$/, ['plan', 'test-spec']],
  ...of('plan', {
    flows: /system-flows\.md$/,
    'flow chart': /flow_\w+\.md$/,
    component: /description\.md$/,
    helper: /common-helpers\/.*\.md$/,
    'component tests': /\/tests\.md$/,
    risks: /risk_mitigations.*\.md$/,
    'end-to-end tests': /e2e_test_infrastructure\.md$/,
    epics: /epics\.md$/,
    'final report': /FINAL_report\.md$/,
    diagram: /\.drawio$/,
  }),
  ...of('test-spec', {
    'expected results': /results_report\.md$/,
    environment: /tests\/environment\.md$/,
    'test data': /tests\/test-data\.md$/,
    scenarios: /tests\/[\w-]+-tests\.md$/,
    matrix: /traceability-matrix\.md$/,
    'CSV data': /input_data\/.*\.csv$/,
    'JSON data': /input_data\/.*\.json$/,
  }),
  ...of('card', {
    card: /^30-CARDS\//,
    breakdown: /^60-RESEARCH\/BREAKDOWN/,
    page: /^docs\/cards\//,
    gallery: /^docs\/index\.html$/,
  }),
  ['registry', /^60-RESEARCH\/INDEX/, ['card']],
  ['config', /^\.gatewright\/config\.json$/, ['research', 'plan', 'test-spec', 'card']],
  ['given ids', /^\.gatewright\/ids\//, ['research', 'plan', 'test-spec']],
  ...['research', 'plan', 'test-spec', 'card'].map((id) => [
    `${id} state`,
    new RegExp(`^\\.gatewright/runs/${id}.*\\.json$`, 'i'),
    [id],
  ]),
  ['ledger record', /^\.gatewright\/ledger\//, []],
  ['note', /^\.gatewright\/notes\//, []],
  ['evidence', /^\.gatewright\/evidence\//, []],
];

function of(workflow, kinds) {
  return Object.entries(kinds).map(([kind, files]) => [kind, files, [workflow]]);
}

export function filesOf(project, pattern) {
  const found = project.list().filter((file) => pattern.test(file) && !/^\.gatewright\/(archive|local)/.test(file));
  if (found.length === 0) throw new Error(`The project has no file like ${pattern}.`);
  return found;
}

/** Runs `look` while some files have other bytes, or are absent, and then puts them back. */
export async function whileChanged(project, changed, look) {
  const put = (files) => {
    for (const [file, bytes] of files) bytes === undefined ? project.remove(file) : project.write(file, bytes);
  };
  const before = Object.keys(changed).map((file) => [file, project.exists(file) ? project.bytes(file) : undefined]);
  put(Object.entries(changed));
  try {
    return await look();
  } finally {
    put(before.toReversed());
  }
}

// Where a thing stands in its file, and the file's own text, are not what was read from it.
const NOT_READ = /^(line|end|ownEnd|headerLine|tables?|findingTables|decisions|round|html|wording|context)$/;

function asData(key, value) {
  if (NOT_READ.test(key)) return undefined;
  if (value?.tidy) return value.path;
  return value instanceof Map || value instanceof Set ? [...value] : value;
}

/** All that the product makes of a project. */
export function reading(project) {
  return directly(project, (opened) => {
    const { findings, runs } = checkReport(opened);
    const records = survey(opened).runs.map(({ docs }) => ({
      ...docs,
      data: docs.data?.all.filter((path) => !/\.md$/i.test(path)).map((path) => docs.data.content(path)),
    }));
    const status = statusReport(opened).runs;
    return { findings, figures: runs, status, records: JSON.parse(JSON.stringify(records, asData)) };
  });
}
