import { flag } from '../../../engine/findings.ts';
import { listOf } from '../../../markdown/words.ts';
import { itemFiles } from '../../problem/problem.ts';
import { CRITERIA } from '../../problem/rules.ts';
import { grid, sections } from '../../shared/examples.ts';
import { idList } from '../../shared/lines.ts';
import { missingColumns, missingSections } from '../../shared/sections.ts';
import { ASSESSMENT, ASSESSMENT_COLUMNS, itemOf } from '../documents/assessment.ts';
import { ASSESSMENT_FILE, type ResearchRule } from './examples.ts';

const HEADERS = 'Criterion | Our Values | Researched Values | Cost/Timeline Impact | Status';
const assessed = (...rows: string[]): string =>
  sections({ 'Acceptance Criteria': grid(...rows), 'Key Findings': 'The limit is realistic.' });
const ONE_ROW = assessed(HEADERS, 'AC-1 | 200 ms | 50 to 300 ms | None | Kept');
const ONE_CRITERION = { [CRITERIA]: '- AC-1: A reply takes under 200 ms.\n' };

const assessmentForm: ResearchRule = {
  id: 'assessment-form',
  severity: 'error',
  why: 'The person decides from these tables, and needs our value beside the researched one, with its cost.',
  example: {
    file: ASSESSMENT_FILE,
    bad: assessed('Criterion | Status', 'AC-1 | Kept'),
    good: ONE_ROW,
    beside: ONE_CRITERION,
  },
  check({ assessment, problem }) {
    if (!assessment) return [];
    const needed = itemFiles(problem).flatMap(({ kind, items }) => (items.length > 0 ? [ASSESSMENT[kind]] : []));
    const columns = assessment.tables.flatMap((table) => {
      const missing = missingColumns(table, Object.entries(ASSESSMENT_COLUMNS));
      const at = { file: assessment.document.path, line: table.line };
      return missing.length > 0 ? [flag(at, `The table lacks the columns ${listOf(missing)}.`, 'Add them.')] : [];
    });
    return [
      ...missingSections(assessment.document, [...needed, ASSESSMENT.findings], 'with research_assess_criteria'),
      ...columns,
    ];
  },
};

const itemUnassessed: ResearchRule = {
  id: 'item-unassessed',
  severity: 'warning',
  why: 'An item that nobody assessed may be the one that cannot be met.',
  example: {
    file: CRITERIA,
    bad: '- AC-1: A reply takes under 200 ms.\n- AC-2: A retry charges nothing.\n',
    good: '- AC-1: A reply takes under 200 ms.\n',
    beside: { [ASSESSMENT_FILE]: ONE_ROW },
  },
  check({ assessment, problem }) {
    if (!assessment) return [];
    return itemFiles(problem).flatMap((file) => {
      const rows = assessment.rows.filter(({ kind }) => kind === file.kind);
      const named = new Set(rows.map((row) => itemOf(row, file)));
      // Rows that go by name cannot be paired with items.
      if (rows.every((row) => !itemOf(row, file))) return [];
      const proposals = new Set(rows.map(({ proposed }) => proposed));
      const left = file.items.filter((item) => !named.has(item) && !proposals.has(item.text));
      const [first] = rows;
      const fix = 'Add a row for each, with status "kept" if it is sound.';
      return first && left.length > 0 ? [flag(first, `No row assesses ${idList(left)}.`, fix)] : [];
    });
  },
};

export const assessmentRules = [assessmentForm, itemUnassessed];
