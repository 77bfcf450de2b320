import { problemRules } from '../../problem/rules.ts';
import { agreementRules } from './agreement.ts';
import { balanceRules } from './balance.ts';
import { coverageRules } from './coverage.ts';
import { dataRules } from './data.ts';
import { environmentRules } from './environment.ts';
import type { SpecRule } from './examples.ts';
import { matrixRules } from './matrix.ts';
import { resultRules } from './results.ts';
import { scenarioRules } from './scenarios.ts';

export const rules: SpecRule[] = [
  ...problemRules,
  ...resultRules,
  ...environmentRules,
  ...scenarioRules,
  ...balanceRules,
  ...agreementRules,
  ...dataRules,
  ...matrixRules,
  ...coverageRules,
];
