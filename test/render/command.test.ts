import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadChunk } from '../../bin/chunks.ts';
import { CHECKOUT, makeProject } from '../support/project.ts';
import { block, cardText, PATH, textOf } from './cards.ts';

const FAULTY = cardText([block('loft-card', '> **One** and **two**.', 1), block('pie-chart', 'Still shown.')], {
  length: 'mini',
});
const timeless = (html) => html.replace(/<meta name="sc:rendered_at".*/, '');

test('a card that fails its gates is reported with lines and still written, and nothing else changes', () => {
  const project = makeProject({ [PATH]: FAULTY });
  const { status, stdout } = project.cli('render', PATH, '--out', 'new/page.html');
  expect(status).toBe(0);
  expect(stdout).toMatch(/draft\.md:\d+ Fails G1/);
  expect(stdout).toMatch(/draft\.md:12 Fails G2/);
  expect(stdout).toContain('draft.md:16 "BLOCK-pie-chart" is not in the block library');
  expect(textOf(project.read('new/page.html'))).toContain('Still shown.');
  expect(project.list()).toEqual([PATH, 'new/page.html']);
});

test('the shortcut needs no help, and does what the full command line does', async () => {
  const project = makeProject({ [PATH]: FAULTY, '.gatewright/config.json': '{ "rules": {} }' });
  const [card, page] = [project.path(PATH), project.path('page.html')];
  const { shortcut } = loadChunk(join(CHECKOUT, 'dist'), 'render.chunk');
  const { output } = await shortcut([card, '--out', page]);
  const quick = project.read('page.html');

  // The shortcut leaves this order of arguments to the full command line.
  expect(project.cli('render', '--out', page, card).stdout).toBe(output);
  expect(timeless(project.read('page.html'))).toBe(timeless(quick));
});

test.each([
  ['absent.md', 'page.html', 'absent.md is not a file'],
  ['notes.md', 'page.html', 'has no blocks'],
  ['broken.md', 'page.html', 'front matter'],
  [PATH, PATH, 'is the card itself'],
  [PATH, '30-CARDS', 'is a folder'],
])('render %s --out %s is refused, and writes nothing', (file, out, cause) => {
  const project = makeProject({ [PATH]: FAULTY, 'notes.md': '# Notes\n', 'broken.md': `---\na: [\n---\n${FAULTY}` });
  const before = project.snapshot();
  expect(project.cli('render', file, '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
  expect(project.snapshot()).toEqual(before);
});
