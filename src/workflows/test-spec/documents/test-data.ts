import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import type { Table } from '../../../markdown/outline.ts';
import { cellText, columnOf, tablesIn } from '../../../markdown/query.ts';
import { isBlank } from '../../../markdown/words.ts';
import { leadingId } from '../../problem/ids.ts';
import { RESULT_COLUMNS } from './results.ts';
import type { References } from './traces.ts';

export const TEST_DATA = {
  seeds: { title: 'Seed Data Sets', spellings: /seed|data sets/ },
  isolation: { title: 'Data Isolation Strategy', spellings: /isolation/ },
  inputs: { title: 'Input Data Mapping', spellings: /^(\d+ )?input data mapping/ },
  mapping: { title: 'Expected Results Mapping', spellings: /expected results?( mapping)?$/ },
  mocks: { title: 'External Dependency Mocks', spellings: /mocks?\b|stubs?\b/ },
  validation: { title: 'Data Validation Rules', spellings: /validation/ },
} satisfies Record<string, SectionName>;

export interface MappingRow {
  file: string;
  line: number;
  tests: References;
  input: string;
  expected: string;
  comparison: string;
  source: string;
}

const EXPECTED = /^expected(?!.*\bsource$)/;

/** Those that are keyed by test. One that is keyed by data set maps no scenario. */
export function mappingTables(document: Document | undefined): Table[] {
  return tablesIn(document, TEST_DATA.mapping).filter(
    (table) =>
      columnOf(table, /^(test|scenario)/) === 0 ||
      table.rows.some(({ cells }) => /^N?FT-/.test(leadingId(cells[0]?.text ?? '')?.id ?? '')),
  );
}

export function readMapping(document: Document | undefined, readTests: (text: string) => References): MappingRow[] {
  return mappingTables(document).flatMap((table) =>
    table.rows.map((row) => {
      const cell = (column: RegExp): string => {
        const text = cellText(table, row, column);
        return /^(—|N\/A)?$/i.test(text) ? '' : text;
      };
      return {
        file: document?.path ?? '',
        line: row.line,
        tests: readTests(row.cells[0]?.text ?? ''),
        input: cell(RESULT_COLUMNS.input),
        expected: [cell(EXPECTED), cell(RESULT_COLUMNS.tolerance)].filter(Boolean).join(', '),
        comparison: cell(RESULT_COLUMNS.comparison),
        source: cell(/source$/),
      };
    }),
  );
}

export interface Mock {
  file: string;
  line: number;
  service: string;
  isDefined: boolean;
}

export function readMocks(document: Document | undefined): Mock[] {
  return tablesIn(document, TEST_DATA.mocks).flatMap((table) =>
    table.rows.map(({ line, cells: [service, mock] }) => ({
      file: document?.path ?? '',
      line,
      service: service?.text ?? '',
      isDefined: !isBlank(mock?.text) && !/^(none|no|real|live|production)\b/i.test(mock?.text ?? ''),
    })),
  );
}
