import { posix } from 'node:path';
import { clip } from '../../../markdown/words.ts';
import { metadataLine, metadataValue } from '../documents/metadata.ts';
import { beatGaps, isFrom, isKnownVersion, readVersion } from '../documents/versions.ts';
import { cardPath, ERA, pagePath, STATUSES } from '../layout.ts';
import { LENGTHS, MODES } from '../modes.ts';
import { cardRule, type Remark } from './card-rule.ts';
import { ANY_TEXT, breaches, DATE } from './contract.ts';
import { BREAKDOWN_FILE, EXAMPLE_ID, frontMatter, NAMES_REPORT } from './examples.ts';

const LIFECYCLES = ['core', 'stable', 'experimental', 'deprecated'];

const complete = (type: string): string =>
  frontMatter({
    id: EXAMPLE_ID,
    type,
    length: 'mini',
    era: ERA,
    lifecycle: 'stable',
    owner: 'editor',
    created: '2026-06-01',
    status: 'draft',
    render: pagePath(EXAMPLE_ID),
  });

const metadataContract = cardRule({
  id: 'card-metadata',
  severity: 'error',
  why: 'The metadata leads from a card to its page and its research.',
  example: { bad: complete('note'), good: complete('card') },
  check: ({ metadata }, { id }) =>
    breaches(
      metadata,
      {
        id: [id],
        type: ['card'],
        length: LENGTHS,
        era: [ERA],
        lifecycle: ANY_TEXT,
        owner: ANY_TEXT,
        created: DATE,
        status: STATUSES,
        render: [pagePath(id)],
        ...(metadataValue(metadata, 'mode') && { mode: MODES }),
      },
      'card_write, which fills it in',
    ),
});

const lifecycle = cardRule({
  id: 'card-lifecycle',
  severity: 'warning',
  why: 'The format knows four lifecycle tiers.',
  example: { bad: frontMatter({ lifecycle: 'active' }), good: frontMatter({ lifecycle: 'stable' }) },
  check: ({ metadata }) =>
    metadataValue(metadata, 'lifecycle') ? breaches(metadata, { lifecycle: LIFECYCLES }, 'card_write') : [],
});

const statusSuffix = cardRule({
  id: 'card-status-suffix',
  severity: 'error',
  why: 'A card has one file, and its name ends with its status.',
  example: { bad: frontMatter({ status: 'archived' }), good: frontMatter({ status: 'draft' }) },
  check({ metadata }, { id, status, files: [own, ...copies] }) {
    const line = metadataLine(metadata, 'status');
    const known = STATUSES.find((one) => one === status);
    const remarks = copies.map(({ path }) => ({
      line,
      message: `${path} is the same card.`,
      fix: 'Keep one of the two.',
    }));
    if (!known || own?.suffix === known) return remarks;
    const fix =
      known === 'published'
        ? 'Set it back. Only card_publish publishes a card.'
        : `Call card_write, which renames it to ${posix.basename(cardPath(id, known))}.`;
    return [{ line, message: `The status is ${status}, and the file’s name does not say so.`, fix }, ...remarks];
  },
});

export const frozenVersion = cardRule({
  id: 'card-frozen-version',
  severity: 'error',
  why: 'G6: a card keeps the rules of the version that it declares.',
  example: { bad: frontMatter({ version: '3.2.0' }), good: frontMatter({ frozen_at_version: '3.2.0' }) },
  check({ metadata }) {
    const declared = metadataValue(metadata, 'frozen_at_version');
    const version = readVersion(declared);
    if (version && isKnownVersion(version)) return [];
    const message = `\`frozen_at_version\` is ${declared ? `"${clip(declared, 30)}"` : 'not declared'}.`;
    return [
      { line: metadataLine(metadata, 'frozen_at_version'), message, fix: 'Write a version from 3.0.0 to 3.8.0.' },
    ];
  },
});

export const genealogy = cardRule({
  id: 'card-genealogy',
  severity: 'error',
  why: 'I6: a card says which version it was written for, and which research it comes from.',
  example: { bad: frontMatter({ version: '3.2.0' }), good: frontMatter({ version: '3.2.0', ...NAMES_REPORT }) },
  check: ({ metadata }) =>
    breaches(
      metadata,
      { version: { form: /^v?\d+\.\d+(\.\d+)?$/, described: 'a version, such as 3.2.0' }, research_report: ANY_TEXT },
      'card_write, or add `research_report` by hand',
    ),
});

const reportFound = cardRule({
  id: 'card-report-found',
  severity: 'warning',
  why: 'Without its breakdown, nothing that a card says can be traced.',
  example: {
    bad: frontMatter({ research_report: '60-RESEARCH/BREAKDOWN-snow.md' }),
    good: frontMatter(NAMES_REPORT),
    beside: { [BREAKDOWN_FILE]: '# BREAKDOWN — Rain\n' },
  },
  check({ metadata }, { breakdown }) {
    const named = metadataValue(metadata, 'research_report');
    if (breakdown || !named) return [];
    const message = `${clip(named, 90)} is not a breakdown in this store, so no fact was checked.`;
    return [{ line: metadataLine(metadata, 'research_report'), message, fix: 'Restore it, or correct the path.' }];
  },
});

const styleKeys = cardRule({
  id: 'card-style-keys',
  severity: 'error',
  since: '3.4',
  why: 'Each version allows only some values for the keys that set a card’s look.',
  example: { bad: frontMatter({ beat_gap: '50' }), good: frontMatter({ beat_gap: '64' }) },
  check({ metadata, version }) {
    const value = (key: string): string => metadataValue(metadata, key);
    const isApple = value('apple_register') === 'true';
    const isLater = isFrom(version, '3.5');
    const gaps = beatGaps(version).map(String);
    const faults: [key: string, isWrong: boolean, fix: string][] = [
      ['beat_gap', !gaps.includes(value('beat_gap').replace(/ ?pt$/, '')), `Write ${gaps.join(' or ')}.`],
      ['surface', !/^(hairline|tinted)$/.test(value('surface')), 'Write hairline or tinted.'],
      ['apple_register', isApple && isLater, 'Remove it: only version 3.4 has that register.'],
      ['r9_overrides', isApple, 'Remove it, or `apple_register`: they contradict each other.'],
      ['body_letter_spacing', isLater && Number.parseFloat(value('body_letter_spacing')) > 0, 'Remove it.'],
    ];
    return faults.flatMap(([key, isWrong, fix]): Remark[] => {
      const message = `\`${key}\` cannot be "${clip(value(key), 30)}" in this card.`;
      return isWrong && value(key) ? [{ line: metadataLine(metadata, key), message, fix }] : [];
    });
  },
});

export const metadataRules = [
  metadataContract,
  lifecycle,
  statusSuffix,
  frozenVersion,
  genealogy,
  reportFound,
  styleKeys,
];
