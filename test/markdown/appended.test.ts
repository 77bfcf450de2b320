import fastCheck from 'fast-check';
import { expect, test } from 'vitest';
import { parseDocument } from '../../src/markdown/document.ts';
import { addedText, append, applyEdits, insertAfter } from '../../src/markdown/edit.ts';
import { readFacts } from '../../src/workflows/research/documents/facts.ts';
import { satteri } from '../support/parse.ts';

const LINES = [
  ...['# Facts', '## Fact #1', '## Fact #2', '### Notes', '  ## Indented', '> ## Quoted', '## Fact #', '===', '---'],
  ...['- **Statement**: A [link].', '- **Confidence**: High', '  - nested', '• typed', 'Words', '', '', '    code'],
  ...['| Fact | Confidence |', '|---|---|', '| 3 | low |', '```', '<!--', '-->', '<div>', '[link]: https://a.example'],
  '_Replaces the short entry of this number above._',
];
const piece = fastCheck
  .tuple(
    fastCheck.array(fastCheck.constantFrom(...LINES), { maxLength: 6 }),
    fastCheck.constantFrom('\n', '\r\n', '\r'),
  )
  .map(([lines, end]) => lines.map((line) => line + end).join(''));
const read = (text, earlier?) => parseDocument('facts.md', Buffer.from(text), satteri, undefined, earlier);

test('a file that grew reads as it does from scratch, and its earlier reading is left as it was', () => {
  let shared = 0;
  const property = fastCheck.property(fastCheck.array(piece, { minLength: 2, maxLength: 5 }), ([first, ...more]) => {
    let earlier = read(first);
    for (const added of more) {
      readFacts(earlier);
      const grown = read(earlier.text + added, earlier);
      const fresh = read(grown.text);
      expect(grown).toEqual(fresh);
      expect(readFacts(grown)).toEqual(readFacts(fresh));
      expect(earlier).toEqual(read(earlier.text));
      if (grown.sections.some((section) => earlier.sections.includes(section))) shared++;
      earlier = grown;
    }
  });
  fastCheck.assert(property, { seed: 11, numRuns: 1500 });
  expect(shared).toBeGreaterThan(50);
});

test('the text that edits add at the end is what applying them adds', () => {
  let shortcuts = 0;
  const property = fastCheck.property(piece, piece, fastCheck.nat(8), (text, added, line) => {
    const document = read(text);
    const edits = [append(document, added), insertAfter(line, 'Inserted')];
    const end = addedText(document, edits);
    if (end === undefined) return;
    shortcuts++;
    expect(text + end).toBe(applyEdits(text, edits));
  });
  fastCheck.assert(property, { seed: 11, numRuns: 500 });
  expect(shortcuts).toBeGreaterThan(50);
});

test('a fault in the added text is named by its line in the file', () => {
  const earlier = read('# Facts\n\n## Fact #1\n');
  expect(() => read(`${earlier.text}\n${'> '.repeat(110)}deep\n`, earlier)).toThrow(
    expect.objectContaining({ at: { file: 'facts.md', line: 5 } }),
  );
});
