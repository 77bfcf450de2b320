import { expect, test } from 'vitest';
import { updateGallery } from '../../src/workflows/card/render/index.ts';
import { makeProject } from '../support/project.ts';
import { block, cardText, elementsOf, PATH, textOf, withCard } from './cards.ts';

const GALLERY = 'docs/index.html';

async function list(project, id, metadata = {}, hook = 'A hook.') {
  project.write(
    PATH,
    cardText([block('loft-card', `> ${hook}`, 1)], { id: `CARD-${id}`, length: 'mini', ...metadata }),
  );
  await withCard(project, PATH, (opened, card) => updateGallery(opened, card));
  return project.read(GALLERY);
}
const idsOf = (html) => elementsOf(html, 'a').map(({ attribs }) => attribs.href.replace(/^.*CARD-|\.html$/g, ''));

test('cards are listed newest first, once each, with their tags and their current words', async () => {
  const project = makeProject();
  for (const id of ['2026-02-01-b', '2026-03-01-c', '2026-01-01-a', '2026-02-01-later']) await list(project, id);
  const html = await list(project, '2026-02-01-b', { tags: 'rain, <i>', lifecycle: 'stable' }, 'A new $& hook.');
  expect(idsOf(html)).toEqual(['2026-03-01-c', '2026-02-01-later', '2026-02-01-b', '2026-01-01-a']);
  expect(textOf(html)).toContain('CARD-2026-02-01-b · mini · v3.8 stable A new $& hook. rain, <i>');
});

test('a gallery that another tool wrote keeps its bytes, and its blurbs', async () => {
  const entry = (id) =>
    `  <a href='./cards/CARD-${id}.html' class="wide card-link">\r\n    <div class="card-desc">Theirs &amp; kept</div>\r\n  </a>\r\n`;
  const [head, foot] = [
    '<main>\r\n  <!-- <a class="card-link" href="cards/CARD-2020-01-01-x.html"> -->\r\n',
    '</main><script>1 < 2</script>',
  ];
  const project = makeProject({ [GALLERY]: head + entry('2026-03-01-c') + entry('2026-01-01-a') + foot });

  const added = await list(project, '2026-02-01-b');
  expect(added.replace(/ {2}<a class="card-link" href="cards\/CARD-2026-02.*?<\/a>\r\n/s, '')).toBe(
    head + entry('2026-03-01-c') + entry('2026-01-01-a') + foot,
  );
  const renewed = await list(project, '2026-01-01-a');
  expect(idsOf(renewed)).toEqual(['2026-03-01-c', '2026-02-01-b', '2026-01-01-a']);
  expect(textOf(renewed)).toContain('v3.8 Theirs & kept');
  expect(textOf(await list(project, '2026-01-01-a', { summary: 'Mine' }))).toContain('v3.8 Mine');
});

test('a plain list of cards gains a plain item', async () => {
  const old = '<li><a href="cards/CARD-2026-01-01-a.html">A</a></li>';
  const project = makeProject({ [GALLERY]: `<ul>\n${old}\n</ul>` });
  await list(project, '2026-02-01-b');
  expect(await list(project, '2026-02-01-b')).toBe(
    `<ul>\n<li><a href="cards/CARD-2026-02-01-b.html">Rain Barrels</a></li>\n${old}\n</ul>`,
  );
});

test('a page with no cards gains a section at its foot', async () => {
  const html = await list(makeProject({ [GALLERY]: '<body><h1>Docs</h1></body>' }), '2026-02-01-b');
  expect(html).toMatch(/^<body><h1>Docs<\/h1><h2[^>]*>Cards<\/h2>\n<a class="card-link".*<\/a>\n<\/body>$/s);
});
