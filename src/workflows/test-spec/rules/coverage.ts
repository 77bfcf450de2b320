import { applying } from '../../../base/lists.ts';
import { flag } from '../../../engine/findings.ts';
import { clip } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { grid } from '../../shared/examples.ts';
import { type Coverage, coverageOf, coverageText, isReduced, THRESHOLD } from '../coverage.ts';
import { claimsCovered, gapReasons, isWaived, OWN_THRESHOLD, readTotals, type Total } from '../documents/matrix.ts';
import { BLACKBOX_FILE, MATRIX_FILE, ONE_TEST, type SpecRule, scenario, TWO_CRITERIA } from './examples.ts';
import { REGENERATE } from './matrix.ts';

const HALF_TRACED = {
  file: BLACKBOX_FILE,
  bad: scenario(),
  good: scenario({ 'Traces to': 'AC-1, AC-2' }),
  beside: TWO_CRITERIA,
};

const uncovered: SpecRule = {
  id: 'item-uncovered',
  severity: 'warning',
  step: 'scenarios',
  why: 'Every criterion and every restriction should have a test. A waived one stays in the count.',
  example: HALF_TRACED,
  check(spec) {
    const reasons = gapReasons(spec.document(spec.layout.matrix));
    const rows = new Map(spec.matrixRows.map((row) => [idKey(row.id ?? ''), row]));
    return coverageOf(spec).uncovered.flatMap((item) => {
      const row = rows.get(idKey(item.id));
      const reason = reasons.get(idKey(item.id));
      // A false claim is reported as the error that it is.
      if (row && claimsCovered(row)) return [];
      const given = reason ? ` Reason given: ${clip(reason, 80)}` : '';
      const remark = row && isWaived(row) ? ' It is waived, and still counts.' : given;
      const fix = `Write a scenario for it, ${reason ? 'if it can be tested' : 'or say why not in `untested`'}.`;
      return [flag(item, `No scenario traces to ${item.id}.${remark}`, fix)];
    });
  },
};

const low: SpecRule = {
  id: 'coverage-low',
  severity: 'warning',
  step: 'scenarios',
  why: `Phase 3 passes at ${THRESHOLD}% of the criteria and restrictions together, without rounding. Under that, a person can only accept a reduced specification.`,
  example: HALF_TRACED,
  check(spec) {
    const coverage = coverageOf(spec);
    if (coverage.passes) return [];
    const missing = Math.max(1, Math.ceil((THRESHOLD * coverage.total) / 100) - coverage.covered);
    const reduced = isReduced(spec) ? ' It was accepted as a reduced specification.' : '';
    const message = `The scenarios cover ${coverageText(coverage)}, under the required ${THRESHOLD}%.${reduced}`;
    return [flag({ file: spec.layout.matrix, line: 1 }, message, `Cover ${missing} more.`)];
  },
};

function differences({ items, covered, percent }: Total, counted: Coverage): string[] {
  const exact = counted.total === 0 ? 0 : (counted.covered * 100) / counted.total;
  const step = 10 ** -(percent?.split('.')[1]?.length ?? 0);
  // Rounding is allowed, but not up to the threshold or to 100%.
  const roundsOver = [THRESHOLD, 100].some((mark) => Number(percent) >= mark && exact < mark);
  const isOff = percent !== undefined && counted.total > 0 && (Math.abs(Number(percent) - exact) >= step || roundsOver);
  return applying(
    items !== undefined && items !== counted.total && `${items} items`,
    covered !== undefined && covered !== counted.covered && `${covered} covered`,
    isOff && `${percent}%`,
  );
}

const SUBJECTS = { criterion: 'the criteria', restriction: 'the restrictions', both: 'the total' };

const wrongTotal: SpecRule = {
  id: 'coverage-total-wrong',
  severity: 'error',
  why: 'The summary is the figure that people quote, so it has to be the one that the scenarios give.',
  example: {
    file: MATRIX_FILE,
    bad: grid('Category | Total Items | Covered | Coverage', 'Total | 2 | 2 | 100%'),
    good: grid('Category | Total Items | Covered | Coverage', 'Total | 2 | 1 | 50%'),
    beside: ONE_TEST,
  },
  check(spec) {
    const document = spec.document(spec.layout.matrix);
    return (document ? readTotals(document) : []).flatMap((total) => {
      const counted = coverageOf(spec, total.kind);
      const wrong = differences(total, counted);
      if (wrong.length === 0) return [];
      const message = `For ${SUBJECTS[total.kind ?? 'both']} the matrix says ${wrong.join(', ')}. The scenarios trace to ${coverageText(counted)}.`;
      return [flag(total, message, `Correct the figures. ${REGENERATE}`)];
    });
  },
};

const ownThreshold: SpecRule = {
  id: 'coverage-threshold-differs',
  severity: 'info',
  why: `A tree may declare a threshold of its own. It is reported, and the method’s ${THRESHOLD}% is applied.`,
  example: {
    file: MATRIX_FILE,
    bad: 'The coverage threshold is 60%.\n',
    good: 'The coverage threshold is 70%.\n',
    beside: ONE_TEST,
  },
  check(spec) {
    const file = spec.layout.matrix;
    return (spec.document(file)?.prose ?? []).flatMap(({ line, text }) => {
      const own = OWN_THRESHOLD.exec(text)?.[2];
      if (!own || (Number(own) === THRESHOLD && !/criteria only|only .{0,200}criteria/i.test(text))) return [];
      const message = `The matrix sets its own threshold of ${own}%. The one applied is ${THRESHOLD}% of criteria and restrictions together.`;
      return [flag({ file, line }, message, 'Nothing has to change.')];
    });
  },
};

export const coverageRules = [uncovered, low, wrongTotal, ownThreshold];
