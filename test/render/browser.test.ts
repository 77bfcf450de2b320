import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import axe from 'axe-core';
import type { Browser } from 'playwright-core';
import { PNG } from 'pngjs';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { BLOCKS } from '../../src/workflows/card/documents/blocks.ts';
import { updateGallery } from '../../src/workflows/card/render/index.ts';
import { launchChromium } from '../support/chromium.ts';
import { CHECKOUT, makeProject } from '../support/project.ts';
import { AWKWARD } from './awkward.ts';
import { block, cardOf, cardText, PATH, rendered, withCard } from './cards.ts';

const SPECIMEN = join(CHECKOUT, 'examples/specimen/specimen.md');

let browser: Browser | undefined;
beforeAll(async () => {
  // Subpixel smoothing would colour the edges of gray text.
  browser = await launchChromium(['--disable-lcd-text']);
});
beforeEach(({ skip }) => skip(!browser, 'Chromium is not on PATH.'));
afterAll(() => browser?.close());

/** Opens a page as a file, and notes whatever it tries to load, whether or not its own policy stops that. */
async function open(html) {
  const url = pathToFileURL(makeProject({ 'page.html': html }).path('page.html')).href;
  const page = await browser.newPage({ viewport: { width: 393, height: 852 }, offline: true });
  onTestFinished(() => page.close());
  const requests = [];
  page.on('request', (request) => request.url() !== url && requests.push(request.url()));
  page.on('console', (message) => requests.push(message.text()));
  await page.goto(url);
  return { page, requests };
}

function specimen() {
  const project = makeProject();
  project.cli('render', SPECIMEN, '--out', 'page.html');
  return project.read('page.html');
}

async function gallery() {
  const project = makeProject();
  for (const [index, text] of [readFileSync(SPECIMEN, 'utf8'), AWKWARD].entries()) {
    project.write(
      PATH,
      text.replace(
        '|---|---|',
        `|---|---|\n| id | CARD-2026-04-0${index}-${'long'.repeat(20)} |\n| tags | 🌱, ${'tag'.repeat(30)} |`,
      ),
    );
    await withCard(project, PATH, (opened, card) => updateGallery(opened, card));
  }
  return project.read('docs/index.html');
}

/** What passes the column's gutters. Code scrolls inside its panel, and a quotation mark hangs in the margin. */
const overflowing = (page) =>
  page.evaluate(() => {
    const { left, right } = document.querySelector('main').getBoundingClientRect();
    const out = [...document.querySelectorAll('main *:not(pre *)')].filter((element) => {
      const box = element.getBoundingClientRect();
      const spills =
        !element.matches('pre[tabindex], svg, svg *') &&
        element.scrollWidth > element.clientWidth + 1 &&
        element.clientWidth > 0;
      return spills || (box.width > 0 && (box.left < left + 14 || box.right > right - 14));
    });
    const sideways = document.documentElement.scrollWidth > window.innerWidth ? ['the page'] : [];
    return [...sideways, ...out.map((element) => element.outerHTML.slice(0, 120))];
  });

/** Chart labels that touch each other, leave their drawing, or lie on a mark that is not their cell. */
const colliding = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('svg.chart')].flatMap((chart) => {
      const frame = chart.getBoundingClientRect();
      const boxed = (selector) =>
        [...chart.querySelectorAll(selector)].map((node) => ({ node, box: node.getBoundingClientRect() }));
      const labels = boxed('text');
      const marks = boxed(chart.closest('.heatmap') ? 'circle' : 'circle, rect:not(.panel)');
      const overlap = (a, b) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2.5;
      return labels
        .filter(
          ({ node, box }) =>
            box.top < frame.top - 2 ||
            box.bottom > frame.bottom + 2 ||
            [...labels, ...marks].some((other) => other.node !== node && overlap(box, other.box)),
        )
        .map(({ node }) => `${chart.parentElement.className}: ${node.textContent}`);
    }),
  );

async function colouredPixels(page) {
  const { data } = PNG.sync.read(await page.screenshot({ fullPage: true }));
  let coloured = 0;
  for (let index = 0; index < data.length; index += 4)
    if (data[index] !== data[index + 1] || data[index] !== data[index + 2]) coloured++;
  return coloured;
}

async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(async () => (await window.axe.run({ resultTypes: ['violations'] })).violations);
  return found.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

test.each([
  ['the specimen', specimen],
  ['the gallery', gallery],
  ['a card of awkward data', async () => (await rendered(AWKWARD)).html],
])('%s loads nothing, fits, is gray and is accessible', async (_, make) => {
  const { page, requests } = await open(await make());
  expect(requests).toEqual([]);
  expect(await colouredPixels(page)).toBe(0);
  expect(await violations(page)).toEqual([]);
  // The reader's font is unknown, and DejaVu Sans is among the widest.
  for (const font of ['', '"DejaVu Sans"']) {
    await page.evaluate((family) => document.documentElement.style.setProperty('--text-font', family), font);
    for (const width of [393, 320]) {
      await page.setViewportSize({ width, height: 852 });
      expect([...(await overflowing(page)), ...(await colliding(page))], `${font} at ${width}`).toEqual([]);
    }
  }
});

test('those checks do fail on a page that breaks them', async () => {
  const chart = '<svg class="chart"><text x="20" y="20">one</text><text x="22" y="20">two</text></svg>';
  const { page, requests } = await open(
    `<main><p style="color:red;width:900px">Red</p><img src="absent.png">${chart}</main>`,
  );
  expect(requests).not.toEqual([]);
  expect(await colouredPixels(page)).toBeGreaterThan(0);
  for (const check of [violations, overflowing, colliding]) expect(await check(page)).not.toEqual([]);
});

test('the specimen has every block, each chart is drawn, and the glyph stays in view', async () => {
  const card = await cardOf(readFileSync(SPECIMEN, 'utf8'));
  expect(card.sections.map(({ type }) => type.id).sort()).toEqual(BLOCKS.map(({ id }) => id).sort());
  expect(card.faults).toEqual([]);

  const { page } = await open(specimen());
  const holders = (selector) =>
    page.$$eval(selector, (found) => found.map((one) => one.closest('section').className).sort());
  expect(await page.locator('main > *').count()).toBe(39);
  expect(await holders('svg[role=img]')).toEqual(BLOCKS.flatMap(({ id, plots }) => (plots ? id : [])).sort());
  expect(await holders('table')).toEqual(['comparison', 'table', 'timeline']);
  expect(await page.$$eval('img', (images) => images.map(({ naturalWidth }) => naturalWidth > 0))).toEqual([
    true,
    true,
  ]);
  await page.evaluate(() => window.scrollTo(0, 5000));
  const { x, y, width, height } = await page.locator('.glyph').boundingBox();
  expect([x + width, y + height]).toEqual([393 - 16, 852 - 16]);
});

const FIRST = {
  body: '17px 24px -0.136px rgb(51, 51, 51)',
  subhead: '24px 30px',
  dek: '19px',
  gap: '48px',
  box: '16px 1px',
};
const SPACED = { ...FIRST, body: '17px 26px 0.51px rgb(51, 51, 51)' };
const TILED = { ...SPACED, subhead: '28px 32px' };
const READING = { ...FIRST, body: '17px 26px -0.17px rgb(89, 89, 89)', subhead: '26px 32px', dek: '17px', gap: '64px' };
const CHOICES = { beat_gap: '120pt', surface: 'tinted', apple_register: 'true' };

test.each([
  ['3.0.0', {}, FIRST],
  ['3.1.0', {}, SPACED],
  ['3.3.0', CHOICES, SPACED],
  ['3.4.0', { beat_gap: 96 }, TILED],
  ['3.4.0', CHOICES, { ...TILED, body: '17px 25px -0.374px rgb(51, 51, 51)', gap: '120px', box: '18px 0px' }],
  ['3.5.0', {}, READING],
  ['3.8.0', CHOICES, { ...READING, gap: '120px', box: '18px 0px' }],
])('a card frozen at %s with %j keeps its own tokens', async (version, choices, expected) => {
  const blocks = [block('loft-card', '### Dek\n\n> Hook', 1), block('standard-text', '### Subhead\n\nBody')];
  const { page } = await open((await rendered(cardText(blocks, { frozen_at_version: version, ...choices }))).html);
  const measured = await page.evaluate(() => {
    const style = (selector, ...names) =>
      names.map((name) => getComputedStyle(document.querySelector(selector))[name]).join(' ');
    return {
      body: style('section p:last-child', 'fontSize', 'lineHeight', 'letterSpacing', 'color'),
      subhead: style('h2', 'fontSize', 'lineHeight'),
      dek: style('.dek', 'fontSize'),
      gap: style('section', 'paddingTop'),
      box: style('.box', 'borderRadius', 'borderTopWidth'),
    };
  });
  expect(measured).toEqual(expected);
});
