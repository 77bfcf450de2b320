import { problemRules } from '../../problem/rules.ts';
import { architectureRules } from './architecture.ts';
import { callRules } from './calls.ts';
import { componentRules } from './components.ts';
import { diagramOutdated } from './diagrams.ts';
import { e2eRules } from './e2e.ts';
import { epicRules } from './epics.ts';
import type { PlanRule } from './examples.ts';
import { flowRules } from './flows.ts';
import { solutionMissing } from './inputs.ts';
import { reportOutdated } from './report.ts';
import { riskClaimRules } from './risk-claims.ts';
import { riskRules } from './risks.ts';
import { testRules } from './tests.ts';
import { wordingRules } from './wording.ts';

export const rules: PlanRule[] = [
  ...problemRules,
  solutionMissing,
  ...architectureRules,
  ...flowRules,
  ...componentRules,
  ...callRules,
  diagramOutdated,
  ...riskRules,
  ...riskClaimRules,
  ...testRules,
  ...e2eRules,
  ...epicRules,
  reportOutdated,
  ...wordingRules,
];
