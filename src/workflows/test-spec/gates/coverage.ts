import { applying } from '../../../base/lists.ts';
import type { Gate } from '../../../engine/workflow.ts';
import { count } from '../../../markdown/words.ts';
import { idList } from '../../shared/lines.ts';
import { gapsOf } from '../checklist.ts';
import { coverageOf, coverageText, THRESHOLD, uncoveredText } from '../coverage.ts';
import { environmentHash } from '../documents/environment.ts';
import { claimsCovered } from '../documents/matrix.ts';
import { KINDS } from '../documents/scenarios.ts';
import { artifacts } from '../layout.ts';
import { itemPaths, type Spec, scenariosOf } from '../spec.ts';
import { weakPointLines } from './dialogs.ts';

function covers(spec: Spec): string[] {
  return [...artifacts(spec.layout), ...itemPaths(spec)];
}

export const coverageGate: Gate<Spec> = {
  kind: 'gate',
  id: 'coverage',
  covers,
  basis: (spec, hasher) => ({
    ...hasher.hashes(covers(spec)),
    [spec.layout.environment]: environmentHash(spec.document(spec.layout.environment)),
  }),
  isAdoptable: (spec) => coverageOf(spec).passes,

  present(spec) {
    const coverage = coverageOf(spec);
    const claimed = spec.matrixRows.filter(claimsCovered).length;
    const lacking = gapsOf(spec).map(({ scenario }) => scenario);
    const kinds = KINDS.map((kind) => `${scenariosOf(spec, kind).length} ${kind.replace('_', ' ')}`);
    const alerts = applying(
      !coverage.passes && `UNDER the ${THRESHOLD}% that Phase 3 requires.`,
      claimed > coverage.covered && `The matrix claims ${claimed}.`,
    );
    return {
      question: `Approve ${count(spec.scenarios.length, 'test scenario')}, which cover ${coverageText(coverage)}?`,
      alert: alerts.join(' '),
      gist: uncoveredText(coverage, 'Not covered:').trim() || 'Every criterion and restriction has a test.',
      details: applying(
        `Criteria: ${coverageText(coverageOf(spec, 'criterion'))}. Restrictions: ${coverageText(coverageOf(spec, 'restriction'))}.`,
        `Scenarios: ${kinds.join(', ')}.`,
        ...weakPointLines(spec),
        lacking.length > 0 && `You will be asked next about the data or the result of ${idList(lacking)}.`,
      ),
    };
  },
};
