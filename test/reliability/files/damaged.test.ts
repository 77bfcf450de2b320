import { expect, test } from 'vitest';
import { Refusal } from '../../../src/base/refusal.ts';
import { checkReport, statusReport } from '../../../src/engine/reports.ts';
import { directly } from '../../support/direct.ts';
import { effort, report } from '../../support/reliability.ts';
import { filesOf, finishedProject, KINDS, whileChanged } from './finished.ts';
import { docsOf, rehearsing, WRITERS } from './writers.ts';

const JSON_FILE = /\.json$/;
const STORED = /^\.gatewright\/.*\.json$/;

/** Puts lines in, so that the first of them is this line of the file. */
const at =
  (line, ...added) =>
  (text) =>
    text
      .split('\n')
      .toSpliced(line - 1, 0, ...added)
      .join('\n');

const DAMAGES: { name: string; of: RegExp; damage(text: string): string | Buffer; line: number; cause: RegExp }[] = [
  {
    name: 'a conflict',
    of: /./,
    damage: at(2, '<<<<<<< HEAD', 'a', '=======', 'b', '>>>>>>> main'),
    line: 2,
    cause: /merge.conflict/,
  },
  {
    name: 'a conflict in UTF-16',
    of: /./,
    damage: (text) => Buffer.from(`\uFEFF${at(2, '<<<<<<< HEAD', '=======', '>>>>>>> main')(text)}`, 'utf16le'),
    line: 2,
    cause: /merge.conflict/,
  },
  {
    name: 'a stray byte',
    of: /\.md$|^\.gatewright\/(?!ledger)/,
    damage: (text) => Buffer.concat([Buffer.from('— “a”\n\n'), Buffer.from([0x92]), Buffer.from(text)]),
    line: 3,
    cause: /stray byte/,
  },
  {
    name: 'broken front matter',
    of: /^(?!.*templates).*\.md$/,
    damage: (text) => `---\nid: a\ntitle: b: c\n---\n${text}`,
    line: 3,
    cause: /front matter/,
  },
  { name: 'broken JSON', of: JSON_FILE, damage: at(2, '  oops,'), line: 2, cause: /not valid JSON/ },
  {
    name: 'a newer format',
    of: STORED,
    damage: (text) =>
      at(2, '')(JSON.stringify({ format: 0, ...JSON.parse(text) }, null, 2)).replace(/"format": \d/, '"format": 2'),
    line: 3,
    cause: /has format 2/,
  },
];

const TEMPLATE = '.gatewright/templates/plan/architecture.md';

/** The findings about a file. A fault in the config is the one that stops everything. */
async function look(project, file, readers) {
  try {
    return await directly(project, (opened) => {
      const { findings } = checkReport(opened);
      const others = statusReport(opened).runs.filter(({ workflow }) => !readers.includes(workflow));
      return {
        findings: findings.filter(
          ({ file: place, message }) => place === file || message.includes(file.split('/').at(-1)),
        ),
        others,
      };
    });
  } catch (error) {
    if (!(error instanceof Refusal) || !file.endsWith('config.json')) throw error;
    return { findings: [{ ...error.at, message: error.reason }], others: [] };
  }
}

/** What stops a tool of each other workflow. A gate that is shut may refuse it, but this file may not. */
async function stoppedTools(project, file, readers) {
  const stopped = [];
  for (const { kind, workflow, write } of WRITERS.filter((one) => /^(fact|risk|scenario|number)$/.test(one.kind))) {
    if (readers.includes(workflow)) continue;
    await rehearsing(project, (opened) => write(opened, ['A', 'B', 'C', 'D'], docsOf(opened, workflow))).catch(
      (error) => {
        if (!(error instanceof Refusal) || error.message.includes(file)) stopped.push(`${kind}: ${error.message}`);
      },
    );
  }
  return stopped;
}

test('damage is named with its file and line in every kind of file, and leaves the other runs standing', async () => {
  const project = finishedProject();
  project.write(TEMPLATE, '# Architecture\n\n## Context\n');
  const kinds = [...KINDS, ['template', /^\.gatewright\/templates\//, []]];
  const cases = kinds.flatMap(([kind, pattern, readers], index) => {
    const files = filesOf(project, pattern);
    const file = files.find((one) => /sales_log|hold_requests/.test(one)) ?? files[0];
    const fitting = DAMAGES.filter(({ of }) => of.test(file));
    return effort([fitting[index % fitting.length]], fitting).map((damage) => ({
      ...damage,
      kind,
      file,
      readers,
    }));
  });
  const faults = [];

  for (const { name, kind, file, readers, damage, line, cause } of cases) {
    const changed = { [file]: Buffer.from(damage(project.read(file))) };
    const { findings, others } = await whileChanged(project, changed, () => look(project, file, readers));
    const isNamed = findings.some(
      (found) =>
        cause.test(found.message) &&
        (found.file === file ? found.line === line : found.message.includes(`line ${line}`)),
    );
    if (!isNamed) faults.push(`${name}, ${kind}: not named among ${JSON.stringify(findings.slice(0, 2))}`);
    // A record that no longer counts may reopen a gate, but no run may be left without its steps.
    const fallen = others.filter(({ steps }) => Object.keys(steps).length === 0);
    const stopped = await whileChanged(project, changed, () => stoppedTools(project, file, readers));
    faults.push(...stopped.map((one) => `${name}, ${kind}: stops the tool for a ${one}`));
    if (fallen.length > 0) faults.push(`${name}, ${kind}: takes down ${fallen.map(({ id }) => id)}`);
  }
  expect(faults).toEqual([]);
  report(`${DAMAGES.length} kinds of damage in ${kinds.length} kinds of file: ${cases.length} cases`);
});
