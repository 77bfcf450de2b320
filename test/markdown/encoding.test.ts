import { createHash } from 'node:crypto';
import fastCheck from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { Refusal } from '../../src/base/refusal.ts';
import { checkReport } from '../../src/engine/reports.ts';
import { append } from '../../src/markdown/edit.ts';
import { decode, encode } from '../../src/markdown/encoding.ts';
import { readText } from '../../src/markdown/text-file.ts';
import { CODE_PAGES } from '../../src/workspace/code-page-names.ts';
import { parseJson } from '../../src/workspace/json.ts';
import { conflictLines } from '../../src/workspace/lines.ts';
import { withModules } from '../../src/workspace/on-demand.ts';
import { directly } from '../support/direct.ts';
import { parse } from '../support/parse.ts';
import { makeProject } from '../support/project.ts';

const PROBLEM = '_docs/00_problem/problem.md';
const CONFIG = '.gatewright/config.json';
const RUN = { '_docs/00_research/02_fact_cards.md': '# Fact Cards\n' };
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const hex = (digits) => Buffer.from(digits, 'hex');
const findingsIn = async (project) =>
  (await directly(project, checkReport)).findings.filter(({ file }) => file === PROBLEM);

test.each(['Ärger im Büro\n', '一つ 二つ\n', 'Заказ дважды\r\n', '😀 twice', '# Orders\n', 'word'])(
  'UTF-16 without a mark is read in both orders, and written back: %s',
  (text) => {
    for (const bytes of [Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      const file = readText('a.md', bytes);
      expect([file.text, encode(file.text, file.encoding)]).toEqual([text, bytes]);
    }
  },
);

test('binary data is hashed by its bytes, though it holds what looks like a space in UTF-16', async () => {
  const bytes = hex('89504e470d0a1a0a0000000d2000ffee');
  const hashes = await directly(makeProject({ 'a.png': bytes }), (project) => project.hashes(['a.png']));
  expect(hashes['a.png']).toBe(createHash('sha256').update(bytes.toString('latin1')).digest('hex'));
});

test.each([
  ['a stray byte', bytesOf('# Orders — late\n\nIt', [0x92], 's slow.\n'), 3, 'is UTF-8 with a stray byte, 0x92'],
  ['a stray byte after a mark', bytesOf('\uFEFFa\n', [0xe9, 32, 0xe9, 32, 0xe9]), 2, 'stray byte, 0xE9'],
  ['a character cut short', bytesOf('Заказ\nдва', [0xd0]), 2, 'stray byte, 0xD0'],
  ['UTF-16 appended by a shell', bytesOf('# Orders\n\n', Buffer.from('Late.\n', 'utf16le')), 3, 'partly in UTF-16'],
])('%s is refused with its line', (_, bytes, line, cause) => {
  expect(() => readText('a.md', bytes)).toThrow(
    expect.objectContaining({ at: { file: 'a.md', line }, reason: expect.stringContaining(cause) }),
  );
});

test.each([
  ['windows-1251', 'c7e0eae0e720e4e2e0e6e4fb', 'Заказ дважды'],
  ['shift_jis', '928d95b682aa93f189f193cd82ad837c', '注文が二回届くポ'],
  ['gbk', 'b6a9b5a5b5bdb4efc1bdb4ce', '订单到达两次'],
])('%s is refused until the config names it, and then read and kept', async (encoding, digits, words) => {
  const saved = bytesOf('# Problem\r\n\r\n', hex(digits), '\r\n');
  const project = makeProject({ ...RUN, [PROBLEM]: saved });
  expect(await findingsIn(project)).toMatchObject([
    {
      rule: 'unreadable-file',
      line: 3,
      message: expect.stringContaining('code page is not known'),
      fix: expect.stringContaining('`encoding`'),
    },
  ]);

  project.write(CONFIG, JSON.stringify({ encoding }));
  expect(project.cli('check').stdout).not.toContain(PROBLEM);
  await directly(project, (opened) => opened.edit(PROBLEM, '', (document) => [append(document, `${words} \`✅\``)]));
  expect(project.bytes(PROBLEM)).toEqual(bytesOf(saved, '\r\n', hex(digits), ' `&#9989;`\r\n'));
  const { prose } = await directly(project, (opened) => opened.document(PROBLEM));
  expect(prose.map(({ text }) => text)).toEqual([words, `${words} \`✅\``]);
});

test('Windows-1252 is read with a warning that shows the guess, and the config settles it', async () => {
  const project = makeProject({
    ...RUN,
    [PROBLEM]: bytesOf('A ', [0x96], ' b\n\nZam', hex('f3'), 'wienie ', hex('b3')),
  });
  const hash = () => directly(project, (opened) => opened.digest([PROBLEM]));
  const guessed = await hash();
  expect(await findingsIn(project)).toMatchObject([
    { rule: 'encoding-guessed', severity: 'warning', line: 3, message: expect.stringContaining('Zamówienie ³') },
  ]);

  project.write(CONFIG, '{ "encoding": "windows-1252" }');
  expect([await findingsIn(project), await hash()]).toEqual([[], guessed]);
  project.write(CONFIG, '{ "encoding": "windows-1250" }');
  const settled = await hash();
  project.write(PROBLEM, 'A – b\n\nZamówienie ł');
  expect(await hash()).toBe(settled);
});

test('any bytes are refused with a line, or are text that is written back as the same bytes', async () => {
  const piece = fastCheck.oneof(
    fastCheck.uint8Array({ maxLength: 3 }),
    fastCheck.constantFrom('\n', ' ', 'a', 'é', '\uFEFF', [0xff, 0xfe], [0xfe, 0xff], [0x20, 0]),
  );
  const codePage = fastCheck.constantFrom(undefined, ...CODE_PAGES);
  await withModules(() => decode(hex('ff'), 'gbk'));
  const holds = (pieces, name) => {
    const bytes = bytesOf(...pieces);
    try {
      const { text, encoding } = readText('a.md', bytes, name);
      expect(encode(text, encoding)).toEqual(bytes);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      expect(error.at.line).toBeGreaterThan(0);
    }
  };
  fastCheck.assert(fastCheck.property(fastCheck.array(piece), codePage, holds), { seed: 7, numRuns: 3000 });
});

test('what Windows-1252 lacks is written so that it reads back', () => {
  const bytes = encode('é ✅ 😀 \\&#9989;\n', { name: 'windows-1252', bom: false });
  expect([bytes[0], parse(bytes).prose[0].text]).toEqual([0xe9, 'é ✅ 😀 &#9989;']);
});

test.each([
  ['{\n  "a": [1],\n  "b": yes\n}\n', 3],
  ['{\n  "a": [1]\n  "b": 2\n}\n', 3],
  ['{\r\n  "a": [1,\r\n    2,],\r\n  "b": 2\r\n}', 3],
  ['{\n  "a": [1],\n  "b": "cut\n\n', 3],
  ['{\n  "a": [1]\n}\n}\n', 4],
  ['{\n  "b": "a",\n  "c": { "a": [] },\n  "a": [\n    1,\n    "2"\n  ]\n}\n', 6],
  ['{\n  "a": [],\n  "format": 2\n}\n', 3],
  ['{\n<<<<<<< HEAD\n  "a": [1]\n=======\n  "a": [2]\n>>>>>>> main\n}\n', 2],
  ['', 1],
])('a fault in JSON is named with its line: %j', (text, line) => {
  expect(() => parseJson('a.json', text, z.object({ a: z.array(z.number()) }))).toThrow(
    expect.objectContaining({ at: { file: 'a.json', line }, reason: expect.stringContaining(`(line ${line})`) }),
  );
});

test('a conflict is named once, and so is a marker that was left behind', () => {
  expect(conflictLines('a\n<<<<<<< x\n=======\n>>>>>>> y\nb\n>>>>>>> y\n<<<<<<< x\nTitle\n=======\n')).toEqual([
    2, 6, 7,
  ]);
});
