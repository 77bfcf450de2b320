import { flag } from '../../../engine/findings.ts';
import { isTitle, sectionsAbove } from '../../../markdown/query.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import type { Item } from '../../problem/items.ts';
import { CRITERIA } from '../../problem/rules.ts';
import type { ScenarioKind } from '../documents/scenarios.ts';
import { type Spec, scenariosOf } from '../spec.ts';
import { BLACKBOX_FILE, type SpecRule, scenario, TWO_CRITERIA } from './examples.ts';

const ADD_NEGATIVE = 'Add scenarios for invalid input and edge cases.';

/** Fewer negative scenarios than one to this many positive ones is no balance. */
const MOST_TO_ONE = 3;

const unbalanced: SpecRule = {
  id: 'scenarios-unbalanced',
  severity: 'warning',
  why: 'Faults show where the input is wrong or at an edge. Happy paths alone do not find them.',
  example: {
    file: BLACKBOX_FILE,
    bad: scenario(),
    good: `${scenario()}\n${scenario({}, 'FT-N-01')}`,
    beside: TWO_CRITERIA,
  },
  check(spec) {
    const positive = scenariosOf(spec, 'positive').length;
    const negative = scenariosOf(spec, 'negative').length;
    if (Math.max(positive, negative) <= MOST_TO_ONE * Math.min(positive, negative)) return [];
    const message = `There are ${count(positive, 'positive scenario')} and ${negative} negative.`;
    const fix = positive > negative ? ADD_NEGATIVE : 'Add scenarios for valid input.';
    return [flag({ file: spec.layout.suites.blackbox, line: 1 }, message, fix)];
  },
};

/** The kinds that give the system what is wrong, or at an edge. */
const ADVERSE: ScenarioKind[] = ['negative', 'security', 'resilience', 'resource_limit'];

/** The heading that groups a criterion with others. Without one, it is an area by itself. */
function areaOf({ problem: { criteria } }: Spec, { id, line }: Item): string {
  const { document } = criteria;
  const heading =
    document && sectionsAbove(document, line).findLast((one) => one.line < line && !isTitle(document, one));
  return heading ? `"${clip(heading.title, 40)}"` : id;
}

function areasTested(spec: Spec, kinds: ScenarioKind[]): Set<string> {
  const traced = new Set(kinds.flatMap((kind) => scenariosOf(spec, kind)).flatMap(({ traces }) => traces.found));
  return new Set(spec.problem.criteria.items.filter(({ id }) => traced.has(id)).map((item) => areaOf(spec, item)));
}

const withNegative = (traces: string): string => `${scenario()}\n${scenario({ 'Traces to': traces }, 'FT-N-01')}`;

const onlyPositive: SpecRule = {
  id: 'area-only-positive',
  severity: 'warning',
  why: 'Each area with positive scenarios needs a negative or edge case of its own. An area is a heading of the criteria, or a criterion under none. Security, resilience and resource limit scenarios count as edge cases.',
  example: {
    file: BLACKBOX_FILE,
    bad: withNegative('AC-3'),
    good: withNegative('AC-2'),
    beside: {
      [CRITERIA]:
        '## Charges\n\n- AC-1: An order is charged.\n- AC-2: A retry charges nothing.\n\n## Refunds\n\n- AC-3: A second refund is refused.\n',
    },
  },
  check(spec) {
    // Without any negative scenario, the balance as a whole is reported.
    if (scenariosOf(spec, 'negative').length === 0) return [];
    const challenged = areasTested(spec, ADVERSE);
    const left = [...areasTested(spec, ['positive'])].filter((area) => !challenged.has(area));
    const message = `No negative or edge case goes with the positive scenarios of ${listOf(left)}.`;
    return left.length > 0 ? [flag({ file: spec.layout.suites.blackbox, line: 1 }, message, ADD_NEGATIVE)] : [];
  },
};

export const balanceRules = [unbalanced, onlyPositive];
