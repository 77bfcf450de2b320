import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { keysOf, type Label, readFields } from '../../../markdown/fields.ts';
import type { Section } from '../../../markdown/outline.ts';
import { columnOf, findSection, ownPart, proseOf, within } from '../../../markdown/query.ts';
import { twoDigits } from '../../../markdown/words.ts';
import { line } from '../../../markdown/write.ts';
import { afterId } from '../../problem/ids.ts';
import type { SpecRecord } from '../records.ts';
import { cardText, cell, fieldsText } from './cards.ts';

export const TEST_TYPES = {
  integration: { prefix: 'IT', title: 'Integration Tests', spellings: /^(\d+ )?(integration|blackbox) tests?$/ },
  performance: { prefix: 'PT', title: 'Performance Tests', spellings: /^(\d+ )?performance tests?$/ },
  security: { prefix: 'ST', title: 'Security Tests', spellings: /^(\d+ )?security tests?$/ },
  acceptance: { prefix: 'AT', title: 'Acceptance Tests', spellings: /^(\d+ )?acceptance tests?$/ },
};

export type TestType = keyof typeof TEST_TYPES;
export const TEST_DATA: SectionName = { title: 'Test Data Management', spellings: /\btest data\b/ };

const TEST = {
  traces: { name: 'Traces to', spellings: /^(traces?( to)?|covers|criteria)$/ },
  input: { name: 'Input data', spellings: /^input( data)?$/ },
  steps: { name: 'Steps', spellings: /^steps$/ },
  expected: { name: 'Expected result', spellings: /^(expected( \w+)?|pass criteria)$/ },
} satisfies Record<string, Label>;

const DATA = {
  setup: { name: 'Setup', spellings: /^set ?up( procedure)?$/ },
  teardown: { name: 'Teardown', spellings: /^(tear ?down|clean ?up)( procedure)?$/ },
  isolation: { name: 'Isolation', spellings: /^(data )?isolation( strategy)?$/ },
} satisfies Record<string, Label>;

const HEADING = /^(([IPSA]T)(?:-\d+[a-z]?)+)\b(.*)/i;
const NOT_APPLICABLE = /^(not applicable|n\/a|none|does not apply)\b[\s.:,;—–-]*/i;

/** A component's test, or an end-to-end scenario. */
export interface Test {
  id: string;
  name: string;
  file: string;
  line: number;
  traces: string;
  expected: string;
}

export interface TestSpec {
  document: Document;
  tests: (Test & { type: TestType | undefined })[];
  /** Why a type has no test. */
  reasons: Partial<Record<TestType, string>>;
  /** The parts of the data management that it does not state. */
  dataLacks: string[];
}

export function readTest(document: Document, section: Section, id: string, name: string): Test {
  const { traces, expected } = readFields(document, section, TEST);
  // Some tests are only a table of steps, each with its expected result.
  const column = /^(expected|target|threshold)/;
  const inSteps = within(document.tables, section)
    .filter((table) => columnOf(table, column) >= 0)
    .flatMap((table) => table.rows.map((row) => cell(table, row, column)));
  const at = { file: document.path, line: section.line };
  return { ...at, id, name: afterId(name), traces: traces?.text ?? '', expected: expected?.text || inSteps.join('; ') };
}

export const readSpec = once((document: Document): TestSpec => {
  const tests = document.sections.flatMap((section) => {
    const [, id, prefix, name = ''] = HEADING.exec(section.title) ?? [];
    const ofPrefix = keysOf(TEST_TYPES).find((key) => TEST_TYPES[key].prefix === prefix?.toUpperCase());
    return id ? [{ ...readTest(document, section, id, name), type: ofPrefix }] : [];
  });
  const reasons = keysOf(TEST_TYPES).flatMap((key) => {
    const section = findSection(document, TEST_TYPES[key].spellings);
    const text = section && proseOf(document, ownPart(section));
    return text ? [[key, text.replace(NOT_APPLICABLE, '')]] : [];
  });
  const data = findSection(document, TEST_DATA.spellings);
  const stated = data ? readFields(document, data, DATA) : {};
  const dataLacks = keysOf(DATA).filter((key) => !stated[key]?.text);
  return { document, tests, reasons: Object.fromEntries(reasons), dataLacks };
});

export function untestedTypes({ tests }: TestSpec): TestType[] {
  return keysOf(TEST_TYPES).filter((wanted) => !tests.some((test) => test.type === wanted));
}

/** The sections of a component's tests.md. Ids count from 01 in each type. */
export function specSections(record: SpecRecord): [SectionName, string][] {
  const ofTypes = keysOf(TEST_TYPES).map((key): [SectionName, string] => {
    const cards = record.tests
      .filter((test) => test.type === key)
      .map((test, index) =>
        cardText(3, TEST, {
          title: `${TEST_TYPES[key].prefix}-${twoDigits(index + 1)}: ${test.name}`,
          values: { ...test, traces: test.traces.join(', ') },
        }),
      );
    const reason = record.not_applicable?.find((one) => one.type === key)?.reason;
    return [TEST_TYPES[key], cards.join('\n\n') || (reason ? line(`Not applicable: ${reason}`) : 'None.')];
  });
  return [...ofTypes, [TEST_DATA, fieldsText(DATA, record.data)]];
}
