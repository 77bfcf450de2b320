import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import type { Table } from '../../../markdown/outline.ts';
import { cellText, columnOf, tablesIn } from '../../../markdown/query.ts';
import { fold, isBlank } from '../../../markdown/words.ts';
import { type CoverageRow, kindNamedIn } from '../../problem/coverage-tables.ts';
import type { Kind } from '../../problem/entries.ts';
import { idKey, leadingId } from '../../problem/ids.ts';

export const MATRIX = {
  criterion: { title: 'Acceptance Criteria Coverage', spellings: /^(\d+ )?(acceptance criteria|ac)( coverage)?$/ },
  restriction: { title: 'Restrictions Coverage', spellings: /^(\d+ )?restrictions?( coverage)?$/ },
  summary: { title: 'Coverage Summary', spellings: /^(\d+ )?(coverage )?summary$/ },
  gaps: { title: 'Uncovered Items Analysis', spellings: /^(\d+ )?uncovered/ },
} satisfies Record<string, SectionName>;

export const GAP_COLUMNS = { reason: /^(reason|why)/, risk: /^risk/, mitigation: /^mitigation/ };

const NEGATIVE =
  /^(not|no|none|un\w+|waived?|blocked|open|deferred|missing|gap|pending|planned|skip\w*|removed|n a|tbd|todo|manual|out of)\b/;

/** "NOT COVERED" contains "covered", so a cell is read from its start, negatives first. */
export function claimsCovered({ status, tests }: CoverageRow): boolean {
  if (!status?.trim()) return !isBlank(tests) && !NEGATIVE.test(fold(tests));
  if (/^\s*[❌✗✘⛔🚫]/u.test(status) || NEGATIVE.test(fold(status))) return false;
  return (
    /^\s*[✅✓✔☑]/u.test(status) ||
    /^(covered|yes|y|x|ok|done|pass\w*|full\w*|complete\w*|partial\w*|verified|tested|100)\b/.test(fold(status))
  );
}

export function isWaived({ status = '' }: CoverageRow): boolean {
  return /^waived?\b/.test(fold(status));
}

/** Figures that a matrix states of itself. */
export interface Total {
  file: string;
  line: number;
  /** Absent for criteria and restrictions together. */
  kind: Kind | undefined;
  items?: number | undefined;
  covered?: number | undefined;
  /** As written, since its digits say how it was rounded. */
  percent?: string | undefined;
}

const ITEMS = /^(total( items)?|items|count)$/;
const COVERED = /^(items )?covered( items)?$/;
const PERCENT = /(?<!\d)(\d+(?:[.,]\d+)?) ?%/;
const FRACTION = /(?<!\d)(\d+) ?(?:\/|of|out of) ?(\d+)/;
const STATED = /^((overall|total|final|acs?|acceptance criteria|criteria|restrictions?) )?coverage( is)?\W+\d/i;
export const OWN_THRESHOLD = /\b(threshold|minimum|target)\b[^.%]{0,40}?(?<!\d)(\d+(?:\.\d+)?) ?%/i;

export function isSummaryTable(table: Table): boolean {
  const isByCategory = columnOf(table, ITEMS) > 0 && columnOf(table, COVERED) > 0;
  return (
    isByCategory ||
    (table.headers.length === 2 &&
      table.rows.some(
        ({ cells }) => /^(covered|coverage)\b/i.test(cells[0]?.text ?? '') && /^\d/.test(cells[1]?.text ?? ''),
      ))
  );
}

export const readTotals = once((document: Document): Total[] => {
  const file = document.path;
  const inTables = document.tables.filter(isSummaryTable).flatMap((table) =>
    table.rows.flatMap((row): Total[] => {
      const [label = '', ...values] = row.cells.map(({ text }) => text);
      const at = { file, line: row.line, kind: kindNamedIn(label) };
      const percent = percentIn(values.find((value) => /^\d[\d.,]* ?%/.test(value)) ?? '');
      if (values.length === 1) {
        if (/^total\b.*(ac|criteri|restriction|item)/i.test(label)) return [{ ...at, items: numberIn(values[0]) }];
        if (/^covered\b/i.test(label)) return [{ ...at, covered: numberIn(values[0]) }];
        return /^coverage\W*$/i.test(label) ? [{ ...at, percent }] : [];
      }
      // A row for one area of the criteria is not the total of them all.
      if (
        !/^((grand )?totals?|overall|all|combined|acs?|(acceptance )?criteria|restrictions?|constraints)$/.test(
          fold(label),
        )
      )
        return [];
      const [items, covered] = [ITEMS, COVERED].map((column) => numberIn(cellText(table, row, column)));
      return [{ ...at, items, covered, percent }];
    }),
  );
  const inProse = document.prose
    .filter(({ text }) => STATED.test(text) && !/^[^\d]*[≥>]/.test(text))
    .map(({ line, text }) => {
      const [claim = ''] = text.split(/\b(?:threshold|minimum|target)\b/i);
      const [, covered, items] = FRACTION.exec(claim) ?? [];
      const kind = kindNamedIn(claim);
      return { file, line, kind, items: numberIn(items), covered: numberIn(covered), percent: percentIn(claim) };
    });
  return [...inTables, ...inProse];
});

function numberIn(text: string | undefined): number | undefined {
  const digits = /^\d+/.exec(text ?? '')?.[0];
  return digits === undefined ? undefined : Number(digits);
}

function percentIn(text: string): string | undefined {
  return PERCENT.exec(text)?.[1]?.replace(',', '.');
}

export function gapTable(document: Document): Table | undefined {
  return tablesIn(document, MATRIX.gaps)[0];
}

/** Why each uncovered item has no test, as far as the matrix says, by the key of its id. */
export function gapReasons(document: Document | undefined): Map<string, string> {
  const table = document && gapTable(document);
  return new Map(
    table?.rows.map((row) => [
      idKey(leadingId(row.cells[0]?.text ?? '')?.id ?? ''),
      cellText(table, row, GAP_COLUMNS.reason),
    ]),
  );
}
