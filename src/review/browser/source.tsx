import { type ComponentChildren, h } from 'preact';
import { useContext, useState } from 'preact/hooks';
import { count } from '../../markdown/words.ts';
import type { DiffRow } from '../api.ts';
import { DeskContext } from './desk.ts';
import { CommentButton, hasNotes, MarginContext, Notes, usePassage } from './notes.tsx';

const CONTEXT = 3;

/** A file line by line. With `rows`, its difference from an earlier version, with what is the same folded away. */
export function Source({ rows }: { rows?: DiffRow[] | undefined }): ComponentChildren {
  const margin = useContext(MarginContext);
  const { target } = useContext(DeskContext);
  const [unfolded, setUnfolded] = useState<number[]>([]);
  const all =
    rows ??
    margin.file?.lines.map(
      (text, index): DiffRow => ({
        kind: 'same',
        line: index + 1,
        earlierLine: undefined,
        parts: [{ text, differs: false }],
      }),
    ) ??
    [];
  const matters = ({ kind, line }: DiffRow): boolean =>
    !rows ||
    kind !== 'same' ||
    hasNotes(margin, line) ||
    margin.fresh.has(line) ||
    (target?.file === margin.file?.path && target?.line === line);

  const mattering = all.map(matters);
  const shown: ComponentChildren[] = [];
  let folded: DiffRow[] = [];
  const fold = (): void => {
    const line = folded[0]?.line ?? 0;
    if (folded.length <= CONTEXT || unfolded.includes(line)) shown.push(folded.map(rowView));
    else {
      shown.push(
        <button type="button" class="fold" onClick={() => setUnfolded([...unfolded, line])}>
          Show {count(folded.length, 'unchanged line')}
        </button>,
      );
    }
    folded = [];
  };
  for (const [index, row] of all.entries()) {
    if (mattering.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).includes(true)) {
      if (folded.length > 0) fold();
      shown.push(rowView(row));
    } else folded.push(row);
  }
  fold();
  return <div class={rows ? 'source diff' : 'source'}>{shown.flat()}</div>;
}

function rowView(row: DiffRow): ComponentChildren {
  return row.kind === 'removed' ? (
    <div key={`was ${row.earlierLine}`} class="line removed" data-number={row.earlierLine}>
      <Text row={row} />
    </div>
  ) : (
    <Line key={row.line} row={row} />
  );
}

function Line({ row }: { row: DiffRow }): ComponentChildren {
  const lines = { line: row.line, end: row.line };
  return (
    <>
      <div {...usePassage(lines, `line ${row.kind}`)} data-number={row.line}>
        <CommentButton {...lines} />
        <Text row={row} />
      </div>
      <Notes line={row.line} />
    </>
  );
}

function Text({ row: { kind, parts } }: { row: DiffRow }): ComponentChildren {
  const tag = { same: 'span', added: 'ins', removed: 'del' }[kind];
  return h(
    tag,
    { class: 'text' },
    parts.map(({ text, differs }) => (differs ? h('mark', null, text) : text)),
  );
}
