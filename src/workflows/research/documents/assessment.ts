import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import type { Table } from '../../../markdown/outline.ts';
import { cellText, tablesIn } from '../../../markdown/query.ts';
import { capital, fold, isBlank, sameText, textKey } from '../../../markdown/words.ts';
import { table } from '../../../markdown/write.ts';
import type { Change } from '../../problem/changes.ts';
import type { Kind } from '../../problem/entries.ts';
import { idReader } from '../../problem/ids.ts';
import type { Item } from '../../problem/items.ts';
import { findItem, type ItemFile } from '../../problem/problem.ts';

export const STATUSES = ['kept', 'modified', 'added', 'removed'] as const;
export type Status = (typeof STATUSES)[number];

export const ASSESSMENT = {
  criterion: { title: 'Acceptance Criteria', spellings: /^(acceptance )?criteria( assessment)?$/ },
  restriction: { title: 'Restrictions Assessment', spellings: /^(restrictions?|constraints?)( assessment)?$/ },
  findings: { title: 'Key Findings', spellings: /\bfindings\b/ },
  sources: { title: 'Sources', spellings: /^(key )?(sources|references)$/ },
} satisfies Record<string, SectionName>;

export const ASSESSMENT_COLUMNS = {
  'Our Values': /^(our|current)/,
  'Researched Values': /^research/,
  'Cost/Timeline Impact': /cost|impact/,
  Status: /^status/,
};

export interface Verdict {
  kind: Kind;
  /** An item's id, or any name. */
  name: string;
  current: string;
  researched: string;
  impact: string;
  status: Status | undefined;
  proposed: string;
}

export interface AssessedRow extends Verdict {
  file: string;
  line: number;
}

export interface Assessment {
  document: Document;
  tables: Table[];
  rows: AssessedRow[];
}

export const readAssessment = once((document: Document): Assessment => {
  const kinds: Kind[] = ['criterion', 'restriction'];
  const found = kinds.flatMap((kind) => tablesIn(document, ASSESSMENT[kind]).map((one) => ({ kind, table: one })));
  const rows = found.flatMap(({ kind, table: one }) =>
    one.rows.map((row): AssessedRow => {
      const cell = (header: RegExp): string => (isBlank(cellText(one, row, header)) ? '' : cellText(one, row, header));
      const word = fold(cell(ASSESSMENT_COLUMNS.Status));
      return {
        kind,
        file: document.path,
        line: row.line,
        name: row.cells[0]?.text ?? '',
        current: cell(ASSESSMENT_COLUMNS['Our Values']),
        researched: cell(ASSESSMENT_COLUMNS['Researched Values']),
        impact: cell(ASSESSMENT_COLUMNS['Cost/Timeline Impact']),
        status: STATUSES.find((status) => word.startsWith(status.slice(0, 3))),
        proposed: cell(/^proposed/),
      };
    }),
  );
  return { document, tables: found.map((one) => one.table), rows };
});

export function verdictTable(kind: Kind, verdicts: readonly Verdict[]): string {
  const headers = [
    kind === 'criterion' ? 'Criterion' : 'Restriction',
    ...Object.keys(ASSESSMENT_COLUMNS),
    'Proposed Wording',
  ];
  return table(
    headers,
    verdicts.map((one) => [one.name, one.current, one.researched, one.impact, capital(one.status ?? ''), one.proposed]),
  );
}

const readerOf = once(({ items }: ItemFile) => idReader(items.map(({ id }) => id)));
const wordingsOf = once(({ items }: ItemFile) => new Set(items.map(({ text }) => textKey(text))));

export function itemOf(row: Verdict, file: ItemFile): Item | undefined {
  const [id] = readerOf(file)(row.name).found;
  return id === undefined ? undefined : findItem(file, id);
}

/** What the assessment proposes and the file does not have. An item that the person has edited since is left to them. */
export function pendingChanges(assessment: Assessment | undefined, file: ItemFile): Change[] {
  return (assessment?.rows ?? [])
    .filter((row) => row.kind === file.kind)
    .flatMap((row): Change[] => {
      const { status, proposed: text } = row;
      if (status === 'added') return text && !wordingsOf(file).has(textKey(text)) ? [{ action: 'add', text }] : [];
      const item = itemOf(row, file);
      if (!item || !sameText(item.text, row.current)) return [];
      if (status === 'removed') return [{ action: 'remove', item }];
      return status === 'modified' && text && !sameText(item.text, text) ? [{ action: 'modify', item, text }] : [];
    });
}
