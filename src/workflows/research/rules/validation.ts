import { flag } from '../../../engine/findings.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { proseOf } from '../../../markdown/query.ts';
import { clip } from '../../../markdown/words.ts';
import { sections } from '../../shared/examples.ts';
import { missingSections } from '../../shared/sections.ts';
import { VALIDATION } from '../documents/validation.ts';
import { type ResearchRule, VALIDATION_FILE } from './examples.ts';

const SCENARIO = {
  'Validation Scenario': 'One webhook arrives twice.',
  'Expected Based on Conclusions': 'One charge.',
};

const validationComplete: ResearchRule = {
  id: 'validation-complete',
  severity: 'error',
  why: 'Conclusions that never met a real case are armchair work.',
  example: {
    file: VALIDATION_FILE,
    bad: sections(SCENARIO),
    good: sections({
      ...SCENARIO,
      'Actual Validation Results': 'A replay gave one charge.',
      Counterexamples: 'None found.',
    }),
  },
  check: ({ validation }) =>
    missingSections(
      validation,
      [VALIDATION.scenario, VALIDATION.expected, VALIDATION.actual, VALIDATION.counterexamples],
      'with research_validate',
    ),
};

const validationUnchecked: ResearchRule = {
  id: 'validation-unchecked',
  severity: 'warning',
  why: 'An unchecked box is a doubt that the person should hear of.',
  example: {
    file: VALIDATION_FILE,
    bad: sections({ 'Review Checklist': '- [ ] No over-extrapolation' }),
    good: sections({ 'Review Checklist': '- [x] No over-extrapolation' }),
  },
  check({ validation }) {
    if (!validation) return [];
    const isAuthored = authoredLines(validation);
    return validation.bullets
      .filter(({ checked, line }) => checked === false && isAuthored(line))
      .map((bullet) => ({ line: bullet.line, text: proseOf(validation, bullet) }))
      .filter(({ text }) => !/^issues? found:? ?(none\.?|no\.?|—)?$/i.test(text))
      .map(({ line, text }) =>
        flag({ file: validation.path, line }, `Not checked: ${clip(text, 100)}`, 'Settle it, then check the box.'),
      );
  },
};

export const validationRules = [validationComplete, validationUnchecked];
