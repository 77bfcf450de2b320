import type { SectionName } from '../../../markdown/edit.ts';

export const VALIDATION = {
  scenario: { title: 'Validation Scenario', spellings: /\bscenarios?\b/ },
  expected: { title: 'Expected Based on Conclusions', spellings: /\bexpected\b/ },
  actual: { title: 'Actual Validation Results', spellings: /\bactual\b/ },
  counterexamples: { title: 'Counterexamples', spellings: /\bcounter ?examples?\b/ },
  checklist: { title: 'Review Checklist', spellings: /\bchecklist\b/ },
  revisions: { title: 'Conclusions Requiring Revision', spellings: /\brevisions?\b/ },
} satisfies Record<string, SectionName>;
