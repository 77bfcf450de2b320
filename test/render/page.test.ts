import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BLOCKS } from '../../src/workflows/card/documents/blocks.ts';
import { block, cardOf, cardText, elementsOf, PATH, rendered, textOf } from './cards.ts';

const COVER = block('loft-card', '> **Hook.**', 1);
const pageOf = async (id, body, metadata?, files?) =>
  (await rendered(cardText([COVER, block(id, body)], metadata), files)).html;
const attribute = (html, name, key) => elementsOf(html, name).map(({ attribs }) => attribs[key]);

test('the page names its card, its report and the bytes that it was made from', async () => {
  const text = cardText([COVER], { research_report: '60-RESEARCH/BREAKDOWN-"barrels".md' }).replaceAll('\n', '\r\n');
  const tags = elementsOf((await rendered(text)).html, 'meta').map(({ attribs }) => [attribs.name, attribs.content]);
  expect(Object.fromEntries(tags.filter(([name]) => name?.startsWith('sc:')))).toEqual({
    'sc:source_file': PATH,
    'sc:research_report': '60-RESEARCH/BREAKDOWN-"barrels".md',
    'sc:renderer_version': expect.stringMatching(/^\d+\.\d+\.\d+$/),
    'sc:frozen_at_version': '3.8.0',
    'sc:rendered_at': '2026-03-02T10:00:00.000Z',
    'sc:content_hash': createHash('sha256').update(text).digest('hex'),
  });
});

test('nothing that is meant for the author reaches the page', async () => {
  const { html } = await rendered(
    cardText([
      '> A secret preamble.\n',
      '## Beat 1 — Hook (card-in-hero)\n\n`BLOCK-loft-card` · *a secret remark*\n\nHERO-CARD: **Rain**\n\n> Hook.\n\n**Lede.** Opening.\n',
      block('standard-text', '<!-- facts: F7 -->\n**Soft** water [F8]. <!-- secret -->'),
      '## Authoring notes\n\n- secret\n',
    ]),
  );
  expect(textOf(html).trim()).toBe('Rain Barrels Hook. Opening. Soft water.');
  expect(html).not.toMatch(/secret|Beat \d|BLOCK-|HERO|F[78]\b/);
});

test('every block shows all of its words, whatever parts it is given', async () => {
  const mixed = [
    'Alfa **bravo**.',
    '### Charlie',
    '> Delta',
    '1. Echo\n   - Foxtrot',
    '| Golf | Hotel |\n|-|-|\n| India | 77 |',
    '```\nJuliett\n```',
    '![Kilo](none.png)',
    'Lima.',
  ];
  const words = mixed
    .join(' ')
    .replace('none.png', '')
    .match(/[a-z]+|77/gi);
  const { html } = await rendered(cardText([COVER, ...BLOCKS.map(({ id }) => block(id, mixed.join('\n\n')))]));
  const sections = html.split('<section').slice(1);
  expect(sections).toHaveLength(39);
  sections.forEach((section, index) => {
    // These two have no header by their shape.
    const wanted = /stat-grid|flashcard/.test(BLOCKS[index].id)
      ? words.filter((word) => !/Golf|Hotel/.test(word))
      : words;
    expect(
      wanted.filter((word) => !section.includes(word)),
      BLOCKS[index].id,
    ).toEqual([]);
  });
});

test('text is never markup, in any block or in the metadata', async () => {
  const text = '"><script>x</script><b class=own>&lt;';
  const escaped = text.replace(/[<&]/g, '\\$&');
  const bodies = BLOCKS.map(({ id, example }) =>
    block(id, example.replace(/(?<![\w.])[A-Z][a-z]+\b/g, text)).replace('`\n', `\` · ${text}\n`),
  );
  const { html } = await rendered(
    cardText(bodies, { summary: text, lang: text, beat_gap: text, research_report: text }).replace(
      'Rain Barrels',
      escaped,
    ),
  );
  expect([...elementsOf(html, 'script'), ...elementsOf(html, 'b')]).toEqual([]);
  expect(textOf(html)).toContain(text);
  expect(attribute(html, 'html', 'lang')).toEqual(['en']);
});

test('only web and mail links survive, and the others keep their text', async () => {
  const links = [
    'https://example.org/?a="b"',
    'mailto:a@example.org',
    'javascript:x',
    'JaVa&#9;Script:x',
    'data:text/html,x',
    'file:///x',
    '//example.org',
    '../x.md',
  ];
  const html = await pageOf('standard-text', links.map((link, index) => `[L${index}](<${link}>)`).join(' '));
  expect(attribute(html, 'a', 'href')).toEqual(['https://example.org/?a=%22b%22', 'mailto:a@example.org']);
  expect(textOf(html)).toContain('L0 L1 L2 L3 L4 L5 L6 L7');
});

test('a local image is inlined, and any other is reported and described', async () => {
  const images = ['my%20dot.svg', 'https://example.org/a.png', 'gone.png', '../../outside.png', 'notes.txt'];
  const files = { '30-CARDS/my dot.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>', '30-CARDS/notes.txt': 'private' };
  const { html, flags } = await rendered(
    cardText(images.map((url, index) => block('image-caption', `![Alt ${index}](${url})`))),
    files,
  );
  expect(attribute(html, 'img', 'src')).toEqual([expect.stringMatching(/^data:image\/svg\+xml;base64,/)]);
  expect(flags.map(({ message }) => message)).toEqual(
    ['not a local file', 'no image at', 'outside the project', 'not an image'].map((cause) =>
      expect.stringContaining(cause),
    ),
  );
  expect(textOf(html)).toMatch(/Alt 1.*Alt 2.*Alt 3.*Alt 4/);
});

test.each([
  ['3.2.0', ['Evidence', 'Second']],
  ['3.3.0', ['First', 'Second']],
])('at %s the eyebrows are %j', async (version, expected) => {
  const labelled = (label) => block('standard-text', 'Text.').replace('`\n', `\` · ${label}\n`);
  const { html } = await rendered(
    cardText([COVER, labelled('First'), labelled('Second')], { frozen_at_version: version }),
  );
  expect(elementsOf(html, 'h2').map(({ children }) => children[0].data)).toEqual(expected);
});

test('a version that is unknown is drawn and reported', async () => {
  const { flags } = await rendered(cardText([COVER], { frozen_at_version: '3.10.0' }));
  expect(flags).toMatchObject([{ line: 5, message: expect.stringContaining('3.10.0 is unknown') }]);
});

test('bars are as long as their values, from zero, and the bold one is solid', async () => {
  const html = await pageOf('bar-chart', '| a | b |\n|-|-|\n| x | **1,200** |\n| y | 0.6k |\n| z | 1 |');
  expect(attribute(html, 'rect', 'width')).toEqual(['195', '97.5', '2']);
  expect(attribute(html, 'rect', 'class')).toEqual(['solid', 'muted', 'muted']);
  expect(attribute(html, 'svg', 'aria-label')).toEqual(['a, b. x: 1,200; y: 0.6k; z: 1']);
});

test('a waffle gives each part its share of a hundred squares', async () => {
  const squares = attribute(
    await pageOf('waffle', '| a | b |\n|-|-|\n| x | **33.4** |\n| y | 41.6 |'),
    'rect',
    'class',
  ).slice(0, 100);
  expect(['solid', 'shade-3', 'panel'].map((look) => squares.filter((one) => one === look).length)).toEqual([
    33, 42, 25,
  ]);
});

test('every chart draws any table that it accepts, with finite coordinates', async () => {
  const cell = fc.oneof(
    fc.constantFrom('0', '5', '**5**', 'n/a', '', '1e300'),
    fc.integer({ min: -999, max: 99999 }).map(String),
  );
  const rows = fc.array(fc.tuple(fc.constantFrom('', 'a', '2020', 'a very long label '.repeat(6)), cell, cell), {
    minLength: 1,
    maxLength: 12,
  });
  const charts = BLOCKS.filter(({ plots }) => plots);
  await fc.assert(
    fc.asyncProperty(rows, async (data) => {
      const tableOf = (columns) =>
        [['', 'p', 'q'], ['-', '-', '-'], ...data]
          .map((row) => `| ${row.slice(0, columns + 1).join(' | ')} |`)
          .join('\n');
      const text = cardText([COVER, ...charts.map(({ id, plots }) => block(id, tableOf(plots.least)))]);
      const { html } = await rendered(text);
      expect(html).not.toMatch(/NaN|Infinity|(width|height)="-/);
      if ((await cardOf(text)).faults.length === 0) expect(elementsOf(html, 'svg')).toHaveLength(charts.length);
    }),
    { seed: 39, numRuns: 60 },
  );
});
