import { readFileSync } from 'node:fs';
import fastCheck from 'fast-check';
import fastGlob from 'fast-glob';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { applyEdits, insertAfter } from '../../src/markdown/edit.ts';
import { decode, encode } from '../../src/markdown/encoding.ts';
import { readFields } from '../../src/markdown/fields.ts';
import { readFrontMatter } from '../../src/markdown/front-matter.ts';
import { whole } from '../../src/markdown/query.ts';
import { oneLine } from '../../src/markdown/words.ts';
import { field, inline, line, prose, table } from '../../src/markdown/write.ts';
import { parse, remark, satteri } from '../support/parse.ts';
import { CHECKOUT } from '../support/project.ts';
import { draftText } from '../support/research.ts';

const PIECES = [
  ...'*_`|\\[]()<>&#!~:-+=.1 \nxé',
  '```',
  'https://a.example/_b_',
  'www.a.example',
  'a@b.example',
  '<!--',
  '&amp;',
  '---',
  '[^1]',
  '😀',
  '•',
];
const awkward = fastCheck.array(fastCheck.constantFrom(...PIECES), { maxLength: 12 }).map((pieces) => pieces.join(''));
const holds = (check) => fastCheck.assert(fastCheck.property(awkward, check), { seed: 7, numRuns: 1500 });

test('any text reads back the same from a field, a table cell and a bullet', () => {
  holds((text) => {
    fastCheck.pre(oneLine(text) !== '');
    const document = parse(
      `${field('Key', inline(text))}\n\n${table(['A', 'B'], [[text, 'end']])}\n\n- ${line(text)}\n`,
    );
    expect(readFields(document, whole(document), { key: { name: 'Key', spellings: /^key$/ } }).key.text).toBe(
      oneLine(text),
    );
    expect(document.tables[0].rows[0].cells.map((cell) => cell.text)).toEqual([oneLine(text), 'end']);
    expect(document.prose.at(-1).text).toBe(oneLine(text));
  });
});

test('tildes in two fields strike out nothing between them', () => {
  const texts = ['~5 ms', 'Kept', '5~10 ms', 'About (~5 ms)'];
  const document = parse(
    texts
      .map((text) => field('Key', inline(text)))
      .join('\n')
      .replaceAll('- ', ''),
  );
  expect(document.prose.map(({ text }) => text)).toEqual(texts.map((text) => `Key: ${text}`));
  expect(texts.map(inline)).toEqual(['~5 ms', 'Kept', '5\\~10 ms', 'About (~5 ms)']);
});

test('no prose opens a section or swallows the next one', () => {
  holds((text) => {
    expect(parse(`## A\n\n${prose(text)}\n\n## B\n`).sections.map(({ title }) => title)).toEqual(['A', 'B']);
  });
});

test('both parsers yield the same records', () => {
  const shipped = fastGlob
    .sync('{resources,prompts}/**/*.md', { cwd: CHECKOUT, absolute: true })
    .map((file) => readFileSync(file, 'utf8'));
  expect(shipped.length).toBeGreaterThan(20);
  for (const text of [
    ...shipped,
    draftText().replaceAll('\n', '\r\n'),
    '- [x] **Done** `a`\n  - b\n\n> c\n\nd\n---\n| a | b |\n|-|-|\n| `x\\|y` | 😀 |\ntext',
  ]) {
    expect(parse(text, remark)).toEqual(parse(text, satteri));
  }
});

test.each([
  ['UTF-8 with a mark', Buffer.from('\uFEFF“é”\r\n')],
  ['UTF-16 LE', Buffer.from('\uFEFF“é”\r\n', 'utf16le')],
  ['UTF-16 BE', Buffer.from('\uFEFF“é”\r\n', 'utf16le').swap16()],
  ['Windows-1252', Buffer.from([0x93, 0xe9, 0x94, 13, 10])],
])('%s is decoded, and written back byte for byte', (_, bytes) => {
  const { text, encoding } = decode(bytes);
  expect(text).toBe('“é”\r\n');
  expect(encode(text, encoding)).toEqual(bytes);
});

test('an edit leaves the other lines’ ends as they are', () => {
  expect(applyEdits('a\r\nb\nc\nd', [{ line: 3, end: 3, text: 'x' }, insertAfter(4, 'e')])).toBe(
    'a\r\nb\nx\r\nd\r\ne\r\n',
  );
});

test('code, comments and a separator under text are no headings', () => {
  const { sections, prose: lines } = parse('```\n# no\n```\n<!--\n# no\n-->\n\nText\n---\n\nYes\n-----\n');
  expect([sections.map(({ title }) => title), lines.map(({ text }) => text)]).toEqual([['Yes'], ['Text']]);
});

test.each([`${'>'.repeat(20_000)} a`, `${'*a '.repeat(3000)}b${'*'.repeat(3000)}`])(
  'absurd nesting is refused with its line',
  (text) => {
    expect(() => parse(`ok\n\n${text}`)).toThrow(expect.objectContaining({ at: { file: 'a.md', line: 3 } }));
  },
);

test.each(['js', 'javascript', 'JS'])('front matter marked %s is never run', (language) => {
  expect(() => readFrontMatter('a.md', `---${language}\n{ a: (globalThis.ran = 1) }\n---\n`, z.object({}))).toThrow(
    /a\.md cannot be read/,
  );
  expect(globalThis.ran).toBeUndefined();
});

test('an address keeps its own closing bracket, and not the sentence’s', () => {
  expect(parse(inline('See https://a.example/b_(c) (or https://a.example/d).')).prose[0].links).toEqual([
    'https://a.example/b_(c)',
    'https://a.example/d',
  ]);
});
