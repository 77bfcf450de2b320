import { evidenceRules } from '../../evidence/rules.ts';
import { problemRules } from '../../problem/rules.ts';
import { assessmentRules } from './assessment.ts';
import { claimRules } from './claims.ts';
import { draftRules } from './draft.ts';
import type { ResearchRule } from './examples.ts';
import { factRules } from './facts.ts';
import { followupRules } from './followups.ts';
import { frameworkRules } from './framework.ts';
import { framingRules } from './framing.ts';
import { reasoningRules } from './reasoning.ts';
import { registryRules } from './registries.ts';
import { revisionRules } from './revision.ts';
import { sourceRules } from './sources.ts';
import { timelinessRules } from './timeliness.ts';
import { validationRules } from './validation.ts';
import { verificationRules } from './verification.ts';
import { wordingRules } from './wording.ts';

export const rules: ResearchRule[] = [
  ...problemRules,
  ...assessmentRules,
  ...framingRules,
  ...registryRules,
  ...sourceRules,
  ...timelinessRules,
  ...factRules,
  ...evidenceRules,
  ...verificationRules,
  ...frameworkRules,
  ...reasoningRules,
  ...validationRules,
  ...draftRules,
  ...revisionRules,
  ...claimRules,
  ...wordingRules,
  ...followupRules,
];
