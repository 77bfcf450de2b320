import { type Finding, finding, flag, type RuleDescription } from '../../../engine/findings.ts';
import type { Project } from '../../../engine/project.ts';
import { orRefusal } from '../../../engine/saved-files.ts';
import { keysOf } from '../../../markdown/fields.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { type Breakdown, readBreakdown } from '../documents/breakdown.ts';
import { metadataLine, metadataList, metadataValue } from '../documents/metadata.ts';
import { REGISTRY, type RegistryRow, readRegistry } from '../documents/registry.ts';
import { breakdownPath, breakdownSlugs, REGISTRY_FILE } from '../layout.ts';
import { countsOf, type DerivedCard, derivedCards, rowFor } from '../store/reports.ts';
import { breakdownRules } from './breakdown.ts';
import { BREAKDOWN_FILE, CARD_FILE, EXAMPLE_ID, frontMatter, NAMES_REPORT } from './card-rule.ts';

// What concerns the store as a whole. None of it holds a card back, since a card's next write recounts its report.

const logged = (cards: string): string => frontMatter({ derived_cards: cards, source_count: '0' });
const registry = (status: string): string => sections({ Registry: grid('id | status', `BREAKDOWN-rain | ${status}`) });

const registryAgrees: RuleDescription = {
  id: 'registry-agrees',
  severity: 'error',
  why: 'The registry has one row for each breakdown, and the row says what the file says.',
  example: {
    file: REGISTRY_FILE,
    bad: registry('superseded'),
    good: registry('active'),
    beside: { [BREAKDOWN_FILE]: frontMatter({ status: 'active' }) },
  },
};

const countsAgree: RuleDescription = {
  id: 'breakdown-counts',
  severity: 'error',
  why: 'A breakdown counts the sources that it has, and lists and logs each card that names it.',
  example: {
    file: BREAKDOWN_FILE,
    bad: logged(''),
    good: `${logged(EXAMPLE_ID)}## Card derivation log\n### ${EXAMPLE_ID}\n`,
    beside: { [CARD_FILE]: frontMatter(NAMES_REPORT) },
  },
};

const cardsPresent: RuleDescription = {
  id: 'breakdown-card-absent',
  severity: 'warning',
  why: 'A card that a breakdown lists should be in the store. In a clone it may only be unpublished so far.',
  example: { file: BREAKDOWN_FILE, bad: logged(EXAMPLE_ID), good: logged('') },
};

export const storeRules = [registryAgrees, countsAgree, cardsPresent];

export function checkStore(project: Project): Finding[] {
  const slugs = breakdownSlugs(project);
  const cards = new Map<string | undefined, DerivedCard[]>();
  for (const card of slugs.length > 0 ? derivedCards(project) : [])
    cards.set(card.report, [...(cards.get(card.report) ?? []), card]);

  return orRefusal(() => {
    const index = project.document(REGISTRY_FILE);
    const rows = index ? readRegistry(index) : [];
    const bySlug = new Map(rows.toReversed().map((row) => [row.slug, row]));
    const ofBreakdowns = slugs.flatMap((slug) =>
      orRefusal(() => {
        // An empty file is read too, since the registry vouches for it.
        const document = project.document(breakdownPath(slug));
        if (!document) return [];
        const breakdown = readBreakdown(document);
        return [
          ...ownFindings(project, breakdown),
          ...countFindings(breakdown, cards.get(slug) ?? []),
          ...rowFindings(breakdown, bySlug.get(slug)),
        ];
      }),
    );
    const present = new Set(slugs);
    const ofRows = rows.flatMap(({ slug, line }) => {
      const at = { file: REGISTRY_FILE, line };
      if (bySlug.get(slug)?.line !== line) return [flag(at, `${clip(slug, 70)} has a second row.`, 'Delete it.')];
      const absent = `The registry lists ${clip(breakdownPath(slug), 100)}, which does not exist.`;
      return present.has(slug) ? [] : [flag(at, absent, 'Restore the file, or delete the row.')];
    });
    return [...ofBreakdowns, ...ofRows.map((found) => finding(registryAgrees, found))];
  });
}

function ownFindings({ config }: Project, breakdown: Breakdown): Finding[] {
  return breakdownRules.flatMap(({ id, severity: usual, inspect }) => {
    const severity = config.rules[id] ?? usual;
    return severity === 'off' ? [] : inspect(breakdown).map((found) => finding({ id, severity }, found));
  });
}

const recount = ({ slug }: Breakdown): string => `Call card_write_breakdown with only \`report\`: "${slug}".`;

function countFindings(breakdown: Breakdown, cards: DerivedCard[]): Finding[] {
  const { document, metadata, derivations } = breakdown;
  const counted = countsOf(breakdown, cards);
  const declared = metadataValue(metadata, 'source_count');
  const listed = metadataList(metadata, 'derived_cards');
  const modes = metadataList(metadata, 'modes_derived');
  const without = (all: string[], some: string[]): string =>
    listOf(
      [...new Set(all)].filter((one) => !some.includes(one)),
      3,
    );
  const entries = derivations.map(({ card }) => card);
  const [unlisted, unlogged] = [listed, entries].map((some) => without(counted.derived_cards, some));
  const absent = without([...listed, ...entries], counted.derived_cards);
  const [unnamed, unused] = [without(counted.modes_derived, modes), without(modes, counted.modes_derived)];

  const faults: [RuleDescription, key: string, message: string | false | undefined, fix?: string][] = [
    [
      countsAgree,
      'source_count',
      declared &&
        Number(declared) !== counted.source_count &&
        `\`source_count\` is ${clip(declared, 12)}, and the register has ${counted.source_count}.`,
    ],
    [countsAgree, 'derived_cards', unlisted && `\`derived_cards\` lacks ${unlisted}.`],
    [
      countsAgree,
      'derived_cards',
      unlogged && `The derivation log lacks ${unlogged}.`,
      'Call card_write for that card.',
    ],
    [countsAgree, 'modes_derived', unnamed && `\`modes_derived\` lacks ${unnamed}.`],
    [countsAgree, 'modes_derived', !absent && unused && `\`modes_derived\` has ${unused}, which no card is in.`],
    [
      cardsPresent,
      'derived_cards',
      absent && `No card ${absent} names this breakdown.`,
      'Restore it, or remove it here and from the log.',
    ],
  ];
  return faults.flatMap(([rule, key, message, fix = recount(breakdown)]) =>
    message ? [finding(rule, flag({ file: document.path, line: metadataLine(metadata, key) }, message, fix))] : [],
  );
}

function rowFindings(breakdown: Breakdown, row: RegistryRow | undefined): Finding[] {
  const { document, slug } = breakdown;
  if (!row)
    return [
      finding(
        registryAgrees,
        flag({ file: document.path, line: 1 }, 'The registry has no row for this breakdown.', recount(breakdown)),
      ),
    ];
  const wanted = rowFor(breakdown);
  const asSet = (text: string): string =>
    text
      .replaceAll('`', '')
      .split(',')
      .map((item) => item.trim())
      .sort()
      .join();
  const differences = keysOf(REGISTRY.columns)
    .filter((key) => row.has(key) && asSet(row.cell(key)) !== asSet(wanted[key]))
    .map(
      (key) =>
        `${REGISTRY.columns[key].name} is "${clip(row.cell(key), 50)}" here and "${clip(wanted[key], 50)}" there`,
    );
  const message = `The row disagrees with ${breakdownPath(slug)}: ${differences.join('; ')}.`;
  return differences.length > 0
    ? [finding(registryAgrees, flag({ file: REGISTRY_FILE, line: row.line }, message, recount(breakdown)))]
    : [];
}
