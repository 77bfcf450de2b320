import { flag } from '../../../engine/findings.ts';
import { listOf } from '../../../markdown/words.ts';
import { idReader } from '../../problem/ids.ts';
import { CRITERIA, RESTRICTIONS } from '../../problem/rules.ts';
import { grid, sections } from '../../shared/examples.ts';
import { idList } from '../../shared/lines.ts';
import { inSection, missingColumns, missingSections } from '../../shared/sections.ts';
import { authoredIn, COMPARISON_COLUMNS, DRAFT } from '../documents/draft.ts';
import { ratedRestrictions } from '../fit.ts';
import { citeFacts, citingLines, outdatedAmong } from '../support.ts';
import { DRAFT_FILE, FACTS_FILE, fact, framedAs, type ResearchRule, SOURCES_FILE, source } from './examples.ts';

const COLUMNS = 'Solution | Tools | Advantages | Limitations | Security | Cost';
const OPTIONS = ['Queue | Broker | Retries | Ordering | TLS | Low', 'Polling | Cron | Simple | Slow | None open | Low'];
const component = (...rows: string[]): string => sections({ Architecture: `### Component: Intake\n${grid(...rows)}` });
const PRODUCT = { 'Product Solution Description': 'A queue in front of billing (Fact #1).' };

const draftSections: ResearchRule = {
  id: 'draft-sections',
  severity: 'error',
  why: 'Planning and test specification read these sections.',
  example: {
    file: DRAFT_FILE,
    bad: sections(PRODUCT),
    good: sections({
      ...PRODUCT,
      'Existing/Competitor Solutions Analysis': 'None fits.',
      Architecture: 'One worker.',
      'Testing Strategy': 'Replays.',
    }),
  },
  check: ({ draft, mode }) =>
    missingSections(
      draft?.document,
      [DRAFT.product, mode === 'initial' ? DRAFT.competitors : DRAFT.findings, DRAFT.architecture, DRAFT.testing],
      'under that heading',
    ),
};

const comparisonTable: ResearchRule = {
  id: 'comparison-table',
  severity: 'error',
  why: 'A choice can be judged only beside its alternatives, on the same terms. Mode B adds performance.',
  example: {
    file: DRAFT_FILE,
    bad: component('Solution | Tools', 'Queue | Broker'),
    good: component(COLUMNS, ...OPTIONS),
  },
  check({ draft, mode }) {
    if (!draft) return [];
    const needed = Object.entries(COMPARISON_COLUMNS).filter(
      ([name]) => mode === 'assessment' || name !== 'Performance',
    );
    const fix = `Give each "### Component: name" a table with the columns ${needed.map(([name]) => name).join(', ')}.`;
    if (draft.components.length === 0)
      return [inSection(draft.document, DRAFT.architecture, 'The architecture compares no component.', fix)];
    return draft.components.flatMap(({ name, file, line, table }) => {
      if (!table?.rows.length) return [flag({ file, line }, `The component "${name}" has no comparison table.`, fix)];
      const missing = missingColumns(table, needed);
      return missing.length > 0
        ? [flag({ file, line: table.line }, `The table of "${name}" lacks ${listOf(missing)}.`, fix)]
        : [];
    });
  },
};

const comparisonAlternatives: ResearchRule = {
  id: 'comparison-alternatives',
  severity: 'warning',
  why: 'A table with one option compares nothing.',
  example: { file: DRAFT_FILE, bad: component(COLUMNS, ...OPTIONS.slice(0, 1)), good: component(COLUMNS, ...OPTIONS) },
  check: ({ draft }) =>
    (draft?.components ?? [])
      .filter(({ table }) => table?.rows.length === 1)
      .map((one) =>
        flag(one, `The component "${one.name}" lists one option.`, 'Add the best alternative, and why it lost.'),
      ),
};

const testingCoversCriteria: ResearchRule = {
  id: 'testing-covers-criteria',
  severity: 'error',
  why: 'A criterion that no test is planned for will not be shown to hold.',
  example: {
    file: DRAFT_FILE,
    bad: sections({ 'Testing Strategy': '- Replay a webhook (AC-1).' }),
    good: sections({ 'Testing Strategy': '- Replay a webhook (AC-1).\n- Time 1,000 replies (AC-2).' }),
    beside: { [CRITERIA]: '- AC-1: A retry charges nothing.\n- AC-2: A reply takes under 200 ms.\n' },
  },
  check({ draft, problem: { criteria }, inheritedDraft }) {
    if (!draft) return [];
    const read = idReader(criteria.items.map(({ id }) => id));
    const mentions = authoredIn(draft, DRAFT.testing).map(({ line, text }) => ({ line, ...read(text) }));
    const covered = new Set(mentions.flatMap(({ found }) => found));
    // An older draft may describe its tests in words, which no machine can pair with criteria.
    if (inheritedDraft && covered.size === 0) return [];
    const left = criteria.items.filter(({ id }) => !covered.has(id)).map(({ id }) => id);
    const unknown = mentions.flatMap(({ line, unknown: ids }) =>
      ids.map((id) =>
        flag({ file: draft.document.path, line }, `${id} is no criterion.`, `Use the ids of ${criteria.path}.`),
      ),
    );
    const fix = 'Under "Testing Strategy", name each criterion by its id beside the test that shows it.';
    return left.length > 0
      ? [
          inSection(draft.document, DRAFT.testing, `The testing strategy does not cover ${listOf(left, 20)}.`, fix),
          ...unknown,
        ]
      : unknown;
  },
};

const restrictionsRated: ResearchRule = {
  id: 'restrictions-rated',
  severity: 'error',
  why: 'A solution that is near or over a restriction is the person’s to accept, so they have to be told.',
  example: {
    file: DRAFT_FILE,
    bad: sections(PRODUCT),
    good: sections({
      ...PRODUCT,
      'Restrictions Fit': grid('Restriction | Fit | Why', 'R-01 | near | 45 of the 50 euros'),
    }),
    beside: { [RESTRICTIONS]: '- Hosting costs at most 50 euros a month.\n' },
  },
  check(research) {
    const { draft, inheritedDraft } = research;
    if (!draft || inheritedDraft) return [];
    const left = ratedRestrictions(research).flatMap(({ item, rating }) => (rating ? [] : [item]));
    if (left.length === 0) return [];
    const fix =
      'Under "Restrictions Fit", give each a row of Restriction | Fit | Why: its id, then within, near or over.';
    return [inSection(draft.document, DRAFT.restrictions, `The draft does not rate ${idList(left, 20)}.`, fix)];
  },
};

const draftEvidence: ResearchRule = {
  id: 'draft-evidence',
  severity: 'error',
  why: 'The draft has to rest on the research, and on the part of it that is current.',
  example: {
    file: SOURCES_FILE,
    bad: source({ 'Publication Date': '2024-05-01' }),
    good: source({ 'Publication Date': '2026-05-01' }),
    beside: { ...framedAs('High'), [FACTS_FILE]: fact(), [DRAFT_FILE]: sections(PRODUCT) },
  },
  check(research) {
    const { draft, inheritedDraft } = research;
    if (!draft) return [];
    const lines = citingLines(research);
    if (lines.length === 0 && !inheritedDraft) {
      const fix = 'Cite the facts behind its claims as "Fact #3". The references are built from them.';
      return [flag({ file: draft.document.path, line: 1 }, 'The draft cites no fact.', fix)];
    }
    return lines.flatMap((at) => {
      const outdated = outdatedAmong(research, at.facts);
      const fix = 'Give it a current source, or argue without it.';
      return outdated.length > 0 ? [flag(at, `${citeFacts(outdated)} has only outdated sources.`, fix)] : [];
    });
  },
};

export const draftRules = [
  draftSections,
  comparisonTable,
  comparisonAlternatives,
  testingCoversCriteria,
  restrictionsRated,
  draftEvidence,
];
