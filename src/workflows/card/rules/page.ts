import { type Flag, flag, type RuleDescription } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { hasResults } from '../documents/gate-results.ts';
import { colorsIn, pageMeta, resourcesIn, visibleText } from '../documents/page.ts';
import { isFrom, readVersion } from '../documents/versions.ts';
import { GALLERY_FILE, pagePath } from '../layout.ts';
import type { Page, Supercard } from '../supercard.ts';
import { CARD_FILE, type CardRule, EXAMPLE_ID, frontMatter } from './examples.ts';
import { SCAFFOLDING } from './wording.ts';

const PAGE_FILE = pagePath(EXAMPLE_ID);

function renderIt({ card, hash }: Supercard): string {
  const calls = card && hasResults(card, hash) ? 'card_render' : 'card_run_gates, then card_render';
  return `Call ${calls}. A page is never edited by hand.`;
}

interface Definition extends Omit<RuleDescription, 'example' | 'severity'> {
  example: { bad: string; good: string };
  check(page: Page, supercard: Supercard): (string | false | undefined)[];
}

function pageRule({ example, check, ...rule }: Definition): CardRule {
  return {
    ...rule,
    severity: 'error',
    step: 'render',
    example: { ...example, file: PAGE_FILE, beside: { [CARD_FILE]: '# Rain\n' } },
    check: (supercard) =>
      (supercard.page ? check(supercard.page, supercard) : []).flatMap((message): Flag[] =>
        message ? [flag({ file: pagePath(supercard.id), line: 1 }, message, renderIt(supercard))] : [],
      ),
  };
}

const meta = (name: string, content: string): string => `<meta name="sc:${name}" content="${content}">\n`;

export const pageFresh = pageRule({
  id: 'page-fresh',
  why: 'G10: the page carries the hash of the card as it is now.',
  example: {
    bad: meta('content_hash', '0'.repeat(64)),
    good: meta('content_hash', '8e12d1b91cffc18d89eba01db2d64d30a57790f479c3a0c64953f9dfbed4f8d9'),
  },
  check: ({ isFresh }) => [!isFresh && 'The page was not made from the card as it is now.'],
});

export const pageListed: CardRule = {
  id: 'page-listed',
  severity: 'error',
  step: 'render',
  why: 'G10: the gallery links every page.',
  example: {
    file: GALLERY_FILE,
    bad: '<h1>Cards</h1>\n',
    good: `<a href="cards/${EXAMPLE_ID}.html">Rain</a>\n`,
    beside: { [CARD_FILE]: '# Rain\n', [PAGE_FILE]: '<h1>Rain</h1>\n' },
  },
  check: (supercard) =>
    supercard.page?.isListed === false
      ? [flag({ file: GALLERY_FILE, line: 1 }, `The gallery does not link ${supercard.id}.`, renderIt(supercard))]
      : [],
};

export const pagePresent: CardRule = {
  id: 'page-present',
  severity: 'error',
  why: 'G10: a published card has a page.',
  example: {
    file: PAGE_FILE,
    bad: null,
    good: '<h1>Rain</h1>\n',
    beside: { [CARD_FILE]: frontMatter({ status: 'published' }) },
  },
  check: (supercard) =>
    supercard.status === 'published' && !supercard.page
      ? [
          flag(
            { file: pagePath(supercard.id), line: 1 },
            'The card is published, and has no page.',
            renderIt(supercard),
          ),
        ]
      : [],
};

const REQUIRED = ['source_file', 'research_report', 'renderer_version', 'frozen_at_version', 'rendered_at'];

const provenance = pageRule({
  id: 'page-provenance',
  why: 'The `sc:` meta tags lead from a page back to its card and its research.',
  example: {
    bad: meta('source_file', CARD_FILE),
    good: REQUIRED.map((name) => meta(name, name.startsWith('frozen') ? '3.0.0' : '…')).join(''),
  },
  check({ html, isFresh }, { version }) {
    const missing = REQUIRED.filter((name) => !pageMeta(html, name)).map((name) => `sc:${name}`);
    const frozen = readVersion(pageMeta(html, 'frozen_at_version') ?? '');
    return [
      missing.length > 0 && `The page lacks ${missing.join(', ')}.`,
      isFresh && frozen && frozen !== version && `The page is frozen at ${frozen}, and the card at ${version}.`,
    ];
  },
});

const standalone = pageRule({
  id: 'page-standalone',
  why: 'A page opens with no network, so it holds its styles, fonts and images.',
  example: { bad: '<img src="https://cdn.example/barrel.png">\n', good: '<img src="data:image/png;base64,AA==">\n' },
  check({ html }) {
    const loaded = resourcesIn(html).map((address) => clip(address, 60));
    return [loaded.length > 0 && `The page loads ${listOf(loaded, 3)}.`];
  },
});

export const pageGrayscale = pageRule({
  id: 'page-grayscale',
  why: 'I2: black, white and gray, and never a colour.',
  example: { bad: '<style>b { color: #c00; }</style>\n', good: '<style>b { color: #111; }</style>\n' },
  check({ html }) {
    const colors = colorsIn(html);
    return [colors.length > 0 && `The page uses ${listOf(colors, 4)}.`];
  },
});

export const pageTypefaces = pageRule({
  id: 'page-typefaces',
  why: 'I3: SF Pro Rounded for text, and SF Mono for code.',
  example: {
    bad: '<style>body { font-family: serif; }</style>\n',
    good: '<style>body { font-family: "SF Pro Rounded"; } code { font-family: "SF Mono"; }</style>\n',
  },
  check: ({ html }) =>
    ['SF Pro Rounded', 'SF Mono'].map((face) => !html.includes(face) && `The page does not declare ${face}.`),
});

export const pageScaffolding = pageRule({
  id: 'page-scaffolding',
  why: 'I4, and from 3.3 I7: the page shows no beat number, block id, authoring note or version.',
  example: { bad: '<p>Beat 2</p>\n', good: '<p>Evidence</p>\n' },
  check({ html }, { version }) {
    const text = visibleText(html);
    const banned = [
      SCAFFOLDING,
      /HERO-CARD:|Authoring notes/,
      ...(isFrom(version, '3.3') ? [/\bv3\.\d+ atlas\b/i] : []),
    ];
    return banned.map((pattern) => pattern.exec(text)?.[0]).map((found) => found && `The page shows "${found}".`);
  },
});

export const pageRules = [
  pageFresh,
  pageListed,
  pagePresent,
  provenance,
  standalone,
  pageGrayscale,
  pageTypefaces,
  pageScaffolding,
];
