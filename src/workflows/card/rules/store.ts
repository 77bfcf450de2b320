import { firstBy, grouped } from '../../../base/lists.ts';
import { configured, type Finding, finding, flag, type RuleDescription } from '../../../engine/findings.ts';
import type { Project } from '../../../engine/project.ts';
import { orRefusal, plainFindings, savedFindings } from '../../../engine/saved-files.ts';
import { keysOf } from '../../../markdown/fields.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { type Breakdown, readBreakdown } from '../documents/breakdown.ts';
import { metadataLine, metadataList, metadataValue } from '../documents/metadata.ts';
import { REGISTRY, type RegistryRow, readRegistry } from '../documents/registry.ts';
import { breakdownFile, breakdownPath, breakdownSlugs, GALLERY_FILE, REGISTRY_FILE, registryFile } from '../layout.ts';
import { countsOf, type DerivedCard, derivedCards, rowFor } from '../store/reports.ts';
import { breakdownRules } from './breakdown.ts';
import { BREAKDOWN_FILE, CARD_FILE, EXAMPLE_ID, frontMatter, NAMES_REPORT } from './examples.ts';

// What concerns the store as a whole. None of it holds a card back, since a card's next write recounts its report.

const deriving = (cards: string): string => frontMatter({ derived_cards: cards, source_count: '0' });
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
    bad: deriving(''),
    good: `${deriving(EXAMPLE_ID)}## Card derivation log\n### ${EXAMPLE_ID}\n`,
    beside: { [CARD_FILE]: frontMatter(NAMES_REPORT) },
  },
};

const cardsPresent: RuleDescription = {
  id: 'breakdown-card-absent',
  severity: 'warning',
  why: 'A card that a breakdown lists should be in the store. In a clone it may only be unpublished so far.',
  example: { file: BREAKDOWN_FILE, bad: deriving(EXAMPLE_ID), good: deriving('') },
};

export const storeRules = [registryAgrees, countsAgree, cardsPresent];

export function checkStore(project: Project): Finding[] {
  const slugs = breakdownSlugs(project);
  const cards = grouped((slugs.length > 0 ? derivedCards(project) : []).map((card) => [card.report, card]));

  const documents = [registryFile(project), ...slugs.map((slug) => breakdownFile(project, slug))];
  const saved = [
    ...documents.flatMap((path) => orRefusal(() => savedFindings(project, path))),
    // Without a store, that page is none of ours.
    ...(slugs.length > 0 ? orRefusal(() => plainFindings(project, GALLERY_FILE)) : []),
  ];
  const agreement = orRefusal(() => {
    const index = project.document(registryFile(project));
    const rows = index ? readRegistry(index) : [];
    const bySlug = firstBy(rows, ({ slug }) => slug);
    const ofBreakdowns = slugs.flatMap((slug) =>
      orRefusal(() => {
        // An empty file is read too, since the registry vouches for it.
        const document = project.document(breakdownFile(project, slug));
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
    const ofRows = rows.flatMap(({ slug, file, line }) => {
      const at = { file, line };
      if (bySlug.get(slug)?.line !== line) return [flag(at, `${clip(slug, 70)} has a second row.`, 'Delete it.')];
      const absent = `The registry lists ${clip(breakdownPath(slug), 100)}, which does not exist.`;
      return present.has(slug) ? [] : [flag(at, absent, 'Restore the file, or delete the row.')];
    });
    return [...ofBreakdowns, ...ofRows.map((found) => finding(registryAgrees, found))];
  });
  return [...saved, ...agreement];
}

function ownFindings({ config }: Project, breakdown: Breakdown): Finding[] {
  return breakdownRules.flatMap((rule) => configured(config.rules, rule, () => rule.inspect(breakdown)));
}

const recount = ({ slug }: Breakdown): string => `Call card_write_breakdown with only \`report\`: "${slug}".`;

/** Those of `all` that `some` lacks, in words. Empty if there are none. */
function lacking(all: string[], some: string[]): string {
  const lacked = [...new Set(all)].filter((one) => !some.includes(one));
  return listOf(lacked, 3);
}

function countFindings(breakdown: Breakdown, cards: DerivedCard[]): Finding[] {
  const { document, metadata, derivations } = breakdown;
  const findings: Finding[] = [];
  const report = (key: string, message: string, fix = recount(breakdown), rule = countsAgree): void => {
    findings.push(finding(rule, flag({ file: document.path, line: metadataLine(metadata, key) }, message, fix)));
  };
  const counted = countsOf(breakdown, cards);

  const declared = metadataValue(metadata, 'source_count');
  if (declared && Number(declared) !== counted.source_count)
    report('source_count', `\`source_count\` is ${clip(declared, 12)}, and the register has ${counted.source_count}.`);

  const listed = metadataList(metadata, 'derived_cards');
  const logged = derivations.map(({ card }) => card);
  const unlisted = lacking(counted.derived_cards, listed);
  const unlogged = lacking(counted.derived_cards, logged);
  const absent = lacking([...listed, ...logged], counted.derived_cards);
  if (unlisted) report('derived_cards', `\`derived_cards\` lacks ${unlisted}.`);
  if (unlogged) report('derived_cards', `The derivation log lacks ${unlogged}.`, 'Call card_write for that card.');
  if (absent) {
    const fix = 'Restore it, or remove it here and from the log.';
    report('derived_cards', `No card ${absent} names this breakdown.`, fix, cardsPresent);
  }

  const modes = metadataList(metadata, 'modes_derived');
  const unnamed = lacking(counted.modes_derived, modes);
  const unused = lacking(modes, counted.modes_derived);
  if (unnamed) report('modes_derived', `\`modes_derived\` lacks ${unnamed}.`);
  if (unused && !absent) report('modes_derived', `\`modes_derived\` has ${unused}, which no card is in.`);
  return findings;
}

/** A cell's items, whatever their order. */
function asSet(cell: string): string {
  const items = cell.replaceAll('`', '').split(',');
  return items
    .map((item) => item.trim())
    .sort()
    .join();
}

function rowFindings(breakdown: Breakdown, row: RegistryRow | undefined): Finding[] {
  const report = (file: string, line: number, message: string): Finding[] => [
    finding(registryAgrees, flag({ file, line }, message, recount(breakdown))),
  ];
  const { path } = breakdown.document;
  if (!row) return report(path, 1, 'The registry has no row for this breakdown.');

  const wanted = rowFor(breakdown);
  const differences = keysOf(REGISTRY.columns)
    .filter((key) => row.has(key) && asSet(row.cell(key)) !== asSet(wanted[key]))
    .map(
      (key) =>
        `${REGISTRY.columns[key].name} is "${clip(row.cell(key), 50)}" here and "${clip(wanted[key], 50)}" there`,
    );
  if (differences.length === 0) return [];
  return report(row.file, row.line, `The row disagrees with ${path}: ${differences.join('; ')}.`);
}
