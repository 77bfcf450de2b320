import { flag } from '../../../engine/findings.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { cellText, columnOf, findSection, isInside } from '../../../markdown/query.ts';
import { isBlank, listOf, withoutCode } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { inSection } from '../../shared/sections.ts';
import { authoredIn, DRAFT } from '../documents/draft.ts';
import { DRAFT_FILE, type ResearchRule } from './examples.ts';

// What Mode B asks of a draft, beyond what Mode A does.

const CATEGORY = /^(category|type|kind|area)$/;
const WEAK_POINT = /\b(weak|finding|problem|issue)/;
const REMEDY = /^(new|proposed) |^(solution|resolution|fix|remedy)$/;
const CATEGORIES = { functional: /\bfunctional/i, security: /\bsecurity/i, performance: /\bperformance/i };

const found = (...rows: string[]): string =>
  sections({ 'Assessment Findings': grid('Category | Weak Point | New Solution', ...rows) });
const ALL_THREE = [
  'Functional | Lost order | Outbox',
  'Security | Unsigned calls | HMAC',
  'Performance | None found at 50 a second | No change',
];

const findingsCategories: ResearchRule = {
  id: 'findings-categories',
  severity: 'error',
  why: 'An assessment looks at function, security and performance, and says so even where it finds nothing.',
  example: { file: DRAFT_FILE, bad: found(...ALL_THREE.slice(0, 1)), good: found(...ALL_THREE) },
  check({ draft, mode }) {
    if (!draft || mode !== 'assessment') return [];
    const labelled = draft.findingTables.filter((table) => columnOf(table, CATEGORY) >= 0);
    const texts =
      labelled.length > 0
        ? labelled.flatMap((table) => table.rows.map((row) => cellText(table, row, CATEGORY)))
        : authoredIn(draft, DRAFT.findings).map(({ text }) => text);
    const missing = Object.entries(CATEGORIES).flatMap(([name, word]) =>
      texts.some((text) => word.test(text)) ? [] : [name],
    );
    const fix = 'Add a row of that category. If nothing is weak, say what you examined.';
    return missing.length > 0
      ? [inSection(draft.document, DRAFT.findings, `The findings do not cover: ${listOf(missing)}.`, fix)]
      : [];
  },
};

const findingsResolved: ResearchRule = {
  id: 'findings-resolved',
  severity: 'error',
  why: 'A weak point without a remedy is still in the solution.',
  example: {
    file: DRAFT_FILE,
    bad: found('Functional | Lost order | TBD'),
    good: found('Functional | Lost order | Outbox'),
  },
  check({ draft, mode }) {
    if (!draft || mode !== 'assessment') return [];
    const tables = draft.findingTables.filter((table) =>
      [WEAK_POINT, REMEDY].every((header) => columnOf(table, header) >= 0),
    );
    if (tables.length === 0) {
      const fix = 'Add one, with the columns Category, Old Solution, Weak Point and New Solution.';
      return [inSection(draft.document, DRAFT.findings, 'There is no table of findings.', fix)];
    }
    return tables.flatMap((table) =>
      table.rows
        .filter((row) => isBlank(cellText(table, row, REMEDY)))
        .map(({ line }) =>
          flag(
            { file: draft.document.path, line },
            'This weak point has no new solution.',
            'Say how the new draft resolves it.',
          ),
        ),
    );
  },
};

const MARK = 'updated|new|revised|changed|modified|unchanged';
const UPDATE_MARKER = new RegExp(
  String.raw`[[(](?:${MARK})(?: (?:in|from|since) [^\])]{1,30})?[\])](?![(\[])|\*\*(?:updated|revised|changed|unchanged):?\*\*|\b(?:updated|changed|unchanged) (?:from|since) (?:the )?(?:previous|last|earlier|old) draft\b`,
  'i',
);

const updateMarker: ResearchRule = {
  id: 'update-marker',
  severity: 'error',
  why: 'The new draft replaces the old one. Its reader has never seen what was "updated".',
  example: {
    file: DRAFT_FILE,
    bad: `${found(...ALL_THREE)}\n${sections({ 'Architecture (updated)': 'One worker.' })}`,
    good: `${found(...ALL_THREE)}\n${sections({ Architecture: 'One worker.' })}`,
  },
  check({ draft, mode }) {
    if (!draft || mode !== 'assessment') return [];
    const { document } = draft;
    const findings = findSection(document, DRAFT.findings.spellings);
    const isAuthored = authoredLines(document);
    return [...document.sections, ...draft.authored].flatMap(({ line }) => {
      const marker = UPDATE_MARKER.exec(withoutCode(document.lines[line - 1] ?? ''))?.[0];
      if (!marker || !isAuthored(line) || (findings && isInside([findings], line))) return [];
      const fix = 'Write as if from scratch. Changes belong in the findings table.';
      return [flag({ file: document.path, line }, `"${marker}" marks a change from the earlier draft.`, fix)];
    });
  },
};

export const revisionRules = [findingsCategories, findingsResolved, updateMarker];
