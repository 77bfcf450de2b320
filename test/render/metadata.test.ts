import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../../src/markdown/edit.ts';
import { oneLine } from '../../src/markdown/words.ts';
import {
  metadataList,
  metadataValue,
  readMetadata,
  setMetadata,
  writeHeader,
} from '../../src/workflows/card/documents/metadata.ts';
import { withModules } from '../../src/workspace/on-demand.ts';
import { documentOf } from './cards.ts';

const read = (text) => withModules(async () => readMetadata(await documentOf(text)));
const set = (text, values, form?) =>
  withModules(async () => applyEdits(text, setMetadata(await documentOf(text), values, form)));

test('YAML values stay text, and a sequence is a list', async () => {
  const metadata = await read('---\nversion: 3.10\ncreated: 2026-03-02\nrelated:\ntags:\n  - a\n  - b\n---\n# T\n');
  expect(['version', 'created', 'related'].map((key) => metadataValue(metadata, key))).toEqual([
    '3.10',
    '2026-03-02',
    '',
  ]);
  expect(metadataList(metadata, 'tags')).toEqual(['a', 'b']);
});

test('an edit of YAML keeps comments, sequences, line ends and other keys', async () => {
  const before = "---\r\nid: 'x'\r\nstatus: draft # mine\r\nrelated:\r\ntags:\r\n  - a\r\nown: 1\r\n---\r\n# T\r\n";
  expect(await set(before, { id: 'x', status: 'published', related: 'y', tags: ['a', 'b'], count: 3 })).toBe(
    "---\r\nid: 'x'\r\nstatus: published # mine\r\nrelated: y\r\ntags: [a, b]\r\nown: 1\r\ncount: 3\r\n---\r\n# T\r\n",
  );
});

test('an edit of the table keeps its form, and a later table is no metadata', async () => {
  const later = '\n## Part\n\n| key | value |\n|---|---|\n| status | other |\n';
  const table = '# T\n\n| key | value |\n|---|---|\n|id|x|\n';
  expect(await set(`${table}| status | draft |\n${later}`, { id: 'x', status: 'a|b', related: [] })).toBe(
    `${table}| status | a\\|b |\n| related | |\n${later}`,
  );
  expect((await read(`# T\n${later}`)).form).toBeUndefined();
});

test.each(['yaml', 'table'])('any text reads back from %s as it was written', async (form) => {
  const texts = fc.string({ unit: fc.constantFrom(...'ab1 :#|*_-[]{}"\'\\<>&~,\n.') });
  await fc.assert(
    fc.asyncProperty(texts, async (topic) => {
      const fresh = await withModules(() => writeHeader(form, 'T', { topic }));
      for (const text of [fresh, await set('# T\n\nText\n', { topic }, form)]) {
        expect(metadataValue(await read(text), 'topic')).toBe(oneLine(topic));
      }
    }),
    { seed: 5, numRuns: 200 },
  );
});

test.each([
  ['---\nid: x\nid: y\n---\n', 3],
  ['---\nid: x\n# T\n', 1],
  ['---\n- a\n---\n', 2],
])('broken front matter is refused with its line: %j', async (text, line) => {
  await expect(read(text)).rejects.toMatchObject({ at: { line } });
});

test('plain front matter reads the same with and without the YAML library', async () => {
  // A comment line at the end sends the same entries through the library.
  const entries = (text: string) =>
    withModules(() => readMetadata(parse(`---\n${text}\n---\n`)).entries).catch(() => 'refused');
  const value = fc
    .array(fc.constantFrom(...'a1 ,./()-_:#', 'null', 'true'), { minLength: 1, maxLength: 5 })
    .map((parts) => parts.join(''));
  const pairs = fc.array(fc.tuple(fc.constantFrom('id', 'tags', 'frozen_at'), value), { minLength: 1, maxLength: 2 });
  const agree = fc.asyncProperty(pairs, async (given) => {
    const text = given.map((pair) => pair.join(': ')).join('\n');
    expect(await entries(text)).toEqual(await entries(`${text}\n# end`));
  });
  await fc.assert(agree, { seed: 7, numRuns: 1000 });
});
