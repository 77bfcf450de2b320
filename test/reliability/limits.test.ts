import { spawnSync } from 'node:child_process';
import { linkSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { checkReport } from '../../src/engine/reports.ts';
import { loadParser } from '../../src/markdown/parser.ts';
import {
  BREAKDOWN_FILE,
  block,
  CARD_FILE,
  frontMatter,
  NAMES_REPORT,
} from '../../src/workflows/card/rules/examples.ts';
import * as limits from '../../src/workspace/limits.ts';
import { connect } from '../support/client.ts';
import { directly } from '../support/direct.ts';
import { CHECKOUT, ENTRY, makeProject } from '../support/project.ts';
import { FULL, report } from '../support/reliability.ts';
import { advance, FACTS, fact, PROBLEM_FILES } from '../support/research.ts';

const { MAX_DEPTH, MAX_FILE_BYTES, MAX_FILES, MAX_MARKS, MAX_RECORDS, MAX_RUN_BYTES, MAX_RUN_MARKS } = limits;
const CAPPED = [process.execPath, '--max-old-space-size=768'];
/** The parser is native, so the heap's cap alone would not hold it. */
const MOST_MEBIBYTES = 1024;
const MOST_SECONDS = 100;

const RUN = '_docs/00_research/large';
const FILE = `${RUN}/02_fact_cards.md`;
const DATA = '_docs/00_problem/input_data/bulk';
const CARD = '30-CARDS/CARD-2026-01-01-large--draft.md';
const pages = (count: number, text: string) => (project) => {
  for (let page = 0; page < count; page++) project.write(`${RUN}/02_fact_cards/${page}.md`, text);
};
const file = (path: string, text: string) => (project) => project.write(path, text);
const links = (folder: string, count: number) => (project) => {
  for (let index = 0; index < count; index++) {
    // A file can have only so many names.
    if (index % 1000 === 0) project.write(`${folder}/${index}`, '');
    else linkSync(project.path(`${folder}/${index - 1}`), project.path(`${folder}/${index}`));
  }
};
const prose = (bytes: number) => `${'word '.repeat(199)}end.\n`.repeat(Math.ceil(bytes / 1000)).slice(0, bytes);
/** Tables of 8 MiB. A scenario names the first. */
const data = (count: number, more: string) => (project) => {
  project.write(`${DATA}/0.csv`, `${'seat,'.repeat(25)}42\n`.repeat(MAX_FILE_BYTES / 128));
  for (let index = 1; index < count; index++)
    linkSync(project.path(`${DATA}/0.csv`), project.path(`${DATA}/${index}.csv`));
  project.write(`${DATA}/more.txt`, more);
  project.write('_docs/02_document/tests/blackbox-tests.md', '### FT-P-01: Seats\n**Input data**: `bulk/0.csv`\n');
};
const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const keys = Array.from({ length: 2000 }, (_, key) => `K${10_000 + key}: a`).join('\n');

/** `at(0)` is at the limit, and `at(1)` just past it. `far` is far past it. The slow ones run in the full form only. */
const CASES = [
  { name: 'bytes in a file', cause: 'larger than 8 MiB', at: (past) => file(FILE, prose(MAX_FILE_BYTES + past)) },
  {
    name: 'marks in a document',
    cause: 'more than 300,000 line ends and signs of markup',
    at: (past) => file(FILE, `${'*a* '.repeat(MAX_MARKS / 2)}${'\n'.repeat(past)}`),
    far: file(FILE, '- a\n'.repeat(MAX_FILE_BYTES / 4)),
    isSlow: true,
  },
  {
    name: 'records in a document',
    cause: 'more than 50,000 headings, table rows and list items',
    at: (past) => file(FILE, `|a|b|c|d\n|-|-|-|-\n${'|a|b|c|d\n'.repeat(MAX_RECORDS + past)}`),
    far: file(FILE, '# a\n'.repeat(MAX_RECORDS + 1)),
    isSlow: true,
  },
  {
    name: 'Markdown nesting',
    cause: 'too deeply',
    at: (past) => file(FILE, `${'>'.repeat(MAX_DEPTH - 2 + past)} a\n`),
    far: file(FILE, `${'>'.repeat(MAX_MARKS - 1)} a`),
  },
  {
    name: 'YAML nesting',
    cause: 'nests more than 100 deep',
    at: (past) => file(CARD, `---\na: ${nested(MAX_DEPTH + past)}\n---\n`),
    far: file(CARD, `---\na: ${nested(9000)}\n---\n`),
  },
  {
    name: 'front matter',
    cause: 'longer than 20,000 characters',
    at: (past) => file(CARD, `---\n${keys}${'a'.repeat(1 + past)}\n---\n`),
  },
  {
    name: 'JSON nesting',
    cause: 'nests more than 100 deep',
    at: (past) => file('.gatewright/runs/research@large/research.json', `{"a": ${nested(MAX_DEPTH - 1 + past)}}`),
    far: file('.gatewright/ledger/deep.json', nested(MAX_FILE_BYTES / 2)),
  },
  {
    name: 'folder nesting',
    cause: 'nests folders more than 100 deep',
    at: (past) => file(`${RUN}/02_fact_cards/${'a/'.repeat(MAX_DEPTH + past)}page.md`, '# Page\n'),
  },
  {
    name: 'files below a folder',
    cause: 'holds more than 100,000 files',
    at: (past) => links(`${RUN}/02_fact_cards`, MAX_FILES + past),
    isSlow: true,
  },
  {
    name: 'files in a store',
    cause: 'holds more than 100,000 files',
    at: (past) => links('30-CARDS', MAX_FILES + past),
    isSlow: true,
  },
  {
    name: 'bytes in a run',
    cause: 'hold more than 64 MiB',
    at: (past) => pages(8, prose(MAX_RUN_BYTES / 8 - (past ? 0 : 1000))),
    isSlow: true,
  },
  {
    name: 'marks in a run',
    cause: 'hold more than 600,000 line ends',
    at: (past) => pages(20, '- a\n'.repeat(MAX_RUN_MARKS / 40 - (past ? 0 : 10))),
    far: pages(10, '\n'.repeat(MAX_MARKS)),
    isSlow: true,
  },
  {
    name: 'quotations in a card',
    cause: 'more than 500 quotations',
    at: (past) => (project) => {
      const quoted = '"word word word other" '.repeat(limits.MAX_CARD_QUOTATIONS + past);
      project.write(BREAKDOWN_FILE, `## Beat 2 — Evidence\n\n${prose(MAX_FILE_BYTES - 100)}`);
      project.write(CARD_FILE, frontMatter(NAMES_REPORT) + block('standard-text', quoted));
    },
    isSlow: true,
  },
  {
    name: 'data in a run',
    cause: 'hold more than 2048 MiB',
    at: (past) => data(limits.MAX_DATA_BYTES / MAX_FILE_BYTES - 1, 'a'.repeat(MAX_FILE_BYTES - (past ? 0 : 1000))),
    far: data(3000, ''),
    isSlow: true,
  },
];

/** Checks a project that has one sound run, and one that `build` makes large. Returns what could not be read. */
function check(label: string, build) {
  const project = makeProject({
    ...PROBLEM_FILES,
    [FILE]: '# Facts\n',
    '_docs/00_research/sound/02_fact_cards.md': '## Fact #1\n\n- **Statement**: It holds.\n',
  });
  build(project);
  const args = [...CAPPED.slice(1), '--require', join(CHECKOUT, 'test/support/usage.cjs'), ENTRY, 'check'];
  const options = {
    cwd: project.root,
    env: project.env,
    maxBuffer: 2 ** 28,
    timeout: MOST_SECONDS * (FULL ? 10_000 : 1000),
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...args, '--format', 'json'], options);
  expect([0, 1], `${label}: ${stderr}`).toContain(status);
  const { mebibytes, seconds } = JSON.parse(String(stderr));
  report(`${label}: ${mebibytes} MiB, ${seconds} s`);
  expect(mebibytes, label).toBeLessThan(MOST_MEBIBYTES);

  const { runs, findings } = JSON.parse(String(stdout));
  expect(runs.find(({ id }) => id === 'research:sound').figures.facts).toBe(1);
  return findings.map(({ message }) => message).join('\n');
}

test.each(CASES.filter(({ isSlow, far }) => FULL || !isSlow || far))(
  'past the limit on $name a run is refused by name, and the others are still checked',
  ({ name, cause, at, far, isSlow }) => {
    if (far) expect(check(`${name}, far past`, far)).toContain(cause);
    if (isSlow && !FULL) return;
    expect(check(`${name}, at the limit`, at(0))).not.toMatch(/more than|larger than|longer than \d+,|too deeply/);
    expect(check(`${name}, just past`, at(1))).toContain(cause);
  },
);

test.each([
  ['bytes', pages(9, prose(MAX_FILE_BYTES)), 'hold more than 64 MiB'],
  ['marks', pages(21, '- unparsed\n'.repeat(MAX_RUN_MARKS / 40)), 'hold more than 600,000'],
  ['records', file(FILE, '- unparsed\n'.repeat(MAX_RECORDS + 1)), 'list items (line 50001)'],
])('too many %s are refused before they are parsed', async (_, build, cause) => {
  const project = makeProject({ [FILE]: '# Facts\n' });
  build(project);
  const parse = vi.spyOn(await loadParser(), 'parse');
  const { findings } = await directly(project, checkReport);
  expect(findings).toMatchObject([{ message: expect.stringContaining(cause) }]);
  expect(parse.mock.calls.filter(([text]) => text.length > 1000)).toEqual([]);
  parse.mockRestore();
});

test('what only looks like a list item, in a code block, is no record', async () => {
  const project = makeProject({ [FILE]: `~~~\n\`\`\`\n${'- a\n'.repeat(MAX_RECORDS + 1)}~~~\n\n- a\n` });
  expect((await directly(project, (opened) => opened.document(FILE))).bullets).toHaveLength(1);
});

test('data that is not held has the hash that it would have had, and an edit to it is noticed', async () => {
  const project = makeProject();
  data(5, 'one\r\n')(project);
  const edited = `${DATA}/more.txt`;
  const lastHash = (opened) => opened.hashes(opened.files.walk(DATA))[edited];
  for (const text of ['two\r\n', 'six\r\n']) {
    const files = await directly(project, (opened) => lastHash(opened) && opened.files);
    expect([files.hasRoomFor(edited), files.isCurrent()]).toEqual([false, true]);
    project.write(edited, text);
    expect(files.isCurrent()).toBe(false);
    expect(await directly(project, lastHash)).toBe(
      await directly(project, (opened) => opened.hashes([edited])[edited]),
    );
  }
});

test('a call past a limit is refused, writes nothing, and leaves the server at work', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project, { era: 'legacy', command: [...CAPPED, ENTRY] });
  await advance(agent, 'facts');
  const before = project.snapshot();
  const long = (bytes: number) => [fact({ statement: prose(bytes) })];

  for (const [facts, cause] of [
    [long(limits.MAX_ARGUMENT_BYTES), 'are larger than 8 MiB'],
    [long(FULL ? limits.MAX_MESSAGE_BYTES - 2 ** 17 : 11 * 2 ** 20), 'are larger than 8 MiB'],
    [Array(limits.MAX_LIST_ITEMS + 1).fill(fact()), 'a list of more than 10,000 items'],
    [JSON.parse(nested(MAX_DEPTH)), 'nest more than 100 deep'],
    [[fact({ statement: 'a|'.repeat(MAX_MARKS) })], 'more than 300,000 line ends and signs of markup'],
  ]) {
    const refused = await agent.call('research_add_facts', { facts });
    expect(refused).toMatchObject({ isError: true, text: expect.stringContaining(cause) });
    expect(project.snapshot()).toEqual(before);
  }
  await agent.ok('research_add_facts', { facts: Array(limits.MAX_LIST_ITEMS).fill(fact()) });
  await agent.ok('research_add_facts', { facts: long(FULL ? limits.MAX_ARGUMENT_BYTES - 2 ** 14 : 2 ** 16) });
  project.edit(FACTS, (text) => text + prose(MAX_FILE_BYTES - Buffer.byteLength(text)));
  expect((await agent.call('research_add_facts', { facts: long(100) })).text).toContain('would grow beyond 8 MiB');
});

test('the docs state every limit', () => {
  const page = readFileSync(join(CHECKOUT, 'docs/reliability.md'), 'utf8');
  for (const [name, limit] of Object.entries(limits).filter(([, value]) => typeof value === 'number'))
    expect(page, name).toContain(name.endsWith('BYTES') ? limits.inMiB(limit) : limits.inDigits(limit));
});
