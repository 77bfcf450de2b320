import type { Project } from '../../engine/project.ts';
import { table } from '../../markdown/write.ts';
import { checklistOf, type Entry, type Lack, reasonsOf } from './checklist.ts';
import { coverageOf, coverageText, isReduced } from './coverage.ts';
import { CHECKLIST_FILE, PAIRING_FILE } from './layout.ts';
import { inputCoverage, itemsExercised, pairingsOf } from './pairing.ts';
import type { Spec } from './spec.ts';

const NOTICE = 'Gatewright writes this file anew after every change.';

const PAIRING_HEADERS = [
  'Key',
  'Input Data',
  'Expected Result Provided?',
  'Quantifiable?',
  'Comparison Method',
  'Exercises',
  'Issue',
];

const CHECKLIST_HEADERS = [
  'Test Scenario ID',
  'Test Name',
  'Required Input Data',
  'Required Expected Result',
  'Result Quantifiable?',
  'Comparison Method',
  'Input Provided?',
  'Expected Result Provided?',
  'Issue',
  'The Person Chose',
];

const yesNo = (answer: boolean): string => (answer ? 'Yes' : 'No');

export function writePairing(project: Project, spec: Spec): void {
  const rows = pairingsOf(spec).map((pairing) => {
    const { key, input, hasResult, isQuantifiable, comparison, issues } = pairing;
    const items = itemsExercised(spec, pairing).join(', ');
    return [key, input, yesNo(hasResult), yesNo(isQuantifiable), comparison, items, issues.join('; ')];
  });
  const lead = `Usable inputs exercise ${coverageText(inputCoverage(spec))}. ${NOTICE}`;
  const items = spec.items.map(({ id, line, text }) => [id, `${line}`, text]);
  const parts = [
    '# Inputs and their expected results',
    lead,
    table(PAIRING_HEADERS, rows),
    '## Criteria and restrictions',
    table(['Item', 'Line', 'Text'], items),
  ];
  project.write(PAIRING_FILE, parts.join('\n\n'));
}

function provided({ lacks }: Entry, of: Lack['of']): string {
  const own = lacks.filter((lack) => lack.of === of);
  return own.length > 0 && own.every(({ isDoubt }) => isDoubt) ? 'Unclear' : yesNo(own.length === 0);
}

export function writeChecklist(project: Project, spec: Spec): void {
  const rows = checklistOf(spec).map((entry) => {
    const { scenario, input, verdict, comparison, choice = '' } = entry;
    const answers = [
      yesNo(verdict.state === 'quantifiable'),
      comparison,
      provided(entry, 'input'),
      provided(entry, 'result'),
    ];
    return [scenario.id, scenario.title, input, scenario.expected, ...answers, reasonsOf(entry), choice];
  });
  const reduced = isReduced(spec) ? ': a reduced specification' : '';
  const lead = `The scenarios cover ${coverageText(coverageOf(spec))}${reduced}. ${NOTICE}`;
  project.write(CHECKLIST_FILE, ['# Test data checklist', lead, table(CHECKLIST_HEADERS, rows)].join('\n\n'));
}
