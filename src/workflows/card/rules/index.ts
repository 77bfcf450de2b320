import { evidenceRules } from '../../evidence/rules.ts';
import { blockRules } from './blocks.ts';
import { breakdownRules } from './breakdown.ts';
import { compositionRules } from './composition.ts';
import { conversionRules } from './conversion.ts';
import type { CardRule } from './examples.ts';
import { factRules } from './facts.ts';
import { lengthRules } from './length.ts';
import { metadataRules } from './metadata.ts';
import { pageRules } from './page.ts';
import { proseRules } from './prose.ts';
import { verificationRules } from './verification.ts';
import { wordingRules } from './wording.ts';

export const rules: CardRule[] = [
  ...breakdownRules,
  ...metadataRules,
  ...lengthRules,
  ...compositionRules,
  ...proseRules,
  ...blockRules,
  ...wordingRules,
  ...factRules,
  ...conversionRules,
  ...evidenceRules,
  ...verificationRules,
  ...pageRules,
];
