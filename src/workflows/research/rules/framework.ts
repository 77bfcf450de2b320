import { flag } from '../../../engine/findings.ts';
import { columnOf } from '../../../markdown/query.ts';
import { fold, listOf } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { sectionText } from '../../shared/sections.ts';
import { BASIS, FRAMEWORK } from '../documents/framework.ts';
import { FRAMEWORK_FILE, type ResearchRule } from './examples.ts';

const compared = (...rows: string[]): string => sections({ 'Initial Population': grid(...rows) });
const HEADERS = 'Dimension | Queue | Polling | Factual Basis';
const FILLED = compared(HEADERS, 'Delivery | At least once | At most once | Fact #1');

const frameworkTable: ResearchRule = {
  id: 'framework-table',
  severity: 'error',
  why: 'A comparison needs the same dimensions for every option, each with the facts behind it.',
  example: {
    file: FRAMEWORK_FILE,
    bad: compared('Dimension | Queue | Polling', 'Delivery | At least once | At most once'),
    good: FILLED,
  },
  check({ framework }) {
    if (!framework) return [];
    const file = framework.document.path;
    const fix = 'Pass `options` and `dimensions` to research_compare.';
    if (framework.dimensions.length === 0 || framework.tables.length === 0)
      return [flag({ file, line: 1 }, 'There is no table with a row for each dimension.', fix)];
    return framework.tables.flatMap((table) => {
      const at = { file, line: table.line };
      if (columnOf(table, BASIS) < 0) return [flag(at, 'The table has no "Factual Basis" column.', fix)];
      return table.headers.length < 3 ? [flag(at, 'The table has no column for an option.', fix)] : [];
    });
  },
};

const dimensionHasFact: ResearchRule = {
  id: 'dimension-has-fact',
  severity: 'error',
  why: 'A dimension without a fact is compared by opinion.',
  example: {
    file: FRAMEWORK_FILE,
    bad: compared(HEADERS, 'Delivery | At least once | At most once | Experience'),
    good: FILLED,
  },
  check: ({ framework }) =>
    (framework?.dimensions ?? [])
      .filter(({ facts }) => facts.length === 0)
      .map((one) =>
        flag(
          one,
          `The dimension "${one.name}" rests on no fact.`,
          'Name its facts in research_compare, or delete it from the file’s list and table.',
        ),
      ),
};

const baselineDefined: ResearchRule = {
  id: 'baseline-defined',
  severity: 'warning',
  why: 'Reader and writer have to mean the same thing by each option.',
  example: {
    file: FRAMEWORK_FILE,
    bad: FILLED,
    good: `${FILLED}\n${sections({ 'Baseline Alignment': '- Queue: a managed broker.\n- Polling: a job that runs each minute.' })}`,
  },
  check({ framework }) {
    if (!framework) return [];
    const baseline = fold(sectionText(framework.document, FRAMEWORK.baseline));
    const left = framework.options.filter((option) => !baseline.includes(fold(option)));
    const at = { file: framework.document.path, line: framework.tables[0]?.line ?? 1 };
    return left.length > 0
      ? [flag(at, `No baseline defines ${listOf(left)}.`, 'Give each option its `definition` in research_compare.')]
      : [];
  },
};

export const frameworkRules = [frameworkTable, dimensionHasFact, baselineDefined];
