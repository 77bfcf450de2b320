import fastCheck from 'fast-check';
import { expect, test } from 'vitest';
import { decode } from '../../../src/markdown/encoding.ts';
import { oneLine } from '../../../src/markdown/words.ts';
import { conflictLines } from '../../../src/workspace/lines.ts';
import { effort, report } from '../../support/reliability.ts';
import { finishedProject, whileChanged } from './finished.ts';
import { anyText } from './pieces.ts';
import { VARIATIONS, varied } from './variations.ts';
import { docsOf, rehearsing, WRITERS } from './writers.ts';

const PLAIN = ['First words', 'Second words', 'Third words', 'Fourth words'];
const RUNS = effort(8, 100);

const documentsIn = (project) => project.list().filter((file) => /^(_docs|[36]0-).*\.md$/.test(file));

function afterWriting(project, { workflow, write }, texts, look) {
  return rehearsing(project, (opened) => {
    const outcome = write(opened, texts, docsOf(opened, workflow));
    expect(outcome?.refused, outcome?.summary?.join(' ')).toBeFalsy();
    return look(opened, docsOf(opened, workflow));
  });
}

test.each(WRITERS)('any text in a $kind reads back the same, and forges no record', async (writer) => {
  const project = finishedProject();
  const { read, count, kept = (text) => text } = writer;
  const files = documentsIn(project);
  const usual = await afterWriting(project, writer, PLAIN, (_, docs) => count(docs));

  const holds = (texts) =>
    afterWriting(project, writer, texts, (opened, docs) => {
      const back = read(docs);
      expect(back).toEqual(texts.slice(0, back.length).map((text, index) => kept(oneLine(text), index)));
      expect(count(docs)).toBe(usual);
      expect(files.flatMap((file) => conflictLines(opened.text(file).text))).toEqual([]);
    });
  const texts = fastCheck.array(anyText, { minLength: 4, maxLength: 4 });
  await fastCheck.assert(fastCheck.asyncProperty(texts, holds), { seed: 8, numRuns: RUNS, endOnFailure: true });
});

const linesOf = (text) => text.split(/(?<=\n|\r(?!\n))/);
const endsIn = (text) => [...new Set(text.match(/\r\n|\r|\n/g))].sort();
// A new epic's label is random.
const wordsIn = (text) =>
  text
    .replace(/gatewright-\w+/g, '')
    .split(/[\r\n]+/)
    .filter(Boolean);

test('a write keeps a file’s encoding and line ends, and the bytes of every line that it does not change', async () => {
  const project = finishedProject();
  const files = documentsIn(project);
  const ways = VARIATIONS.filter(({ isSameText }) => isSameText);
  const written = (writer) =>
    afterWriting(project, writer, PLAIN, (opened) =>
      files.map((file) => ({ file, before: decode(project.bytes(file)), after: decode(opened.files.read(file)) })),
    );
  let changed = 0;

  for (const [index, writer] of WRITERS.entries()) {
    const clean = await written(writer);
    for (const way of effort([ways[index % ways.length]], ways)) {
      const results = await whileChanged(project, varied(project, files, way), () => written(writer));
      for (const [place, { file, before, after }] of results.entries()) {
        const where = `${writer.kind}, ${way.name}, ${file}`;
        expect(wordsIn(after.text), where).toEqual(wordsIn(clean[place].after.text));
        if (after.text === before.text) continue;
        expect([after.encoding, endsIn(after.text)], where).toEqual([before.encoding, endsIn(before.text)]);
        const [old, now] = [before, after].map(({ text }) => linesOf(text));
        const first = old.findIndex((line, at) => line.trim() !== now[at]?.trim());
        // A record that is replaced is written anew from its heading on.
        const above = Math.max(
          0,
          old.slice(0, first).findLastIndex((line) => line.startsWith('## ')),
        );
        expect(now.slice(0, above), where).toEqual(old.slice(0, above));
        changed++;
      }
    }
  }
  expect(changed).toBeGreaterThanOrEqual(WRITERS.length);
  report(
    `${WRITERS.length} kinds of record, ${RUNS} times four texts each; ${changed} writes in ${ways.length} ways of saving`,
  );
});
