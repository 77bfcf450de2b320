import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import { append, type Edit, insertAfter } from '../../markdown/edit.ts';
import { within } from '../../markdown/query.ts';
import { LIST_MARKER } from '../../markdown/tidy.ts';
import { similarity, words } from '../../markdown/words.ts';
import { line, row } from '../../markdown/write.ts';
import { CELL_JOINT } from './entries.ts';
import { givenIds, type Item, idSequence, rememberIds } from './items.ts';
import type { ItemFile } from './problem.ts';

export type Change =
  { action: 'add'; text: string } | { action: 'modify'; item: Item; text: string } | { action: 'remove'; item: Item };

const TITLES = { criterion: '# Acceptance Criteria', restriction: '# Restrictions' };
const MARKER = new RegExp(String.raw`^\s*(?:${LIST_MARKER}(?:\[[ xX]\]\s+)?|#+\s+)?`);

/** Edits a criteria or restrictions file in the form that it has. Items keep their ids. */
export function applyChanges(project: Project, file: ItemFile, changes: readonly Change[]): void {
  if (changes.length === 0) return;
  const nextId = idSequence(file.kind, [
    ...file.items.map(({ id }) => id),
    ...Object.keys(givenIds(project, file.path)),
  ]);
  const model = file.items.findLast(({ form }) => form !== 'line') ?? file.items.at(-1);

  project.edit(file.path, TITLES[file.kind], (document) =>
    changes.map((change): Edit => {
      if (change.action === 'remove') return { ...change.item, text: undefined };
      const id = change.action === 'add' ? nextId() : change.item.id;
      const like = change.action === 'add' ? model : change.item;
      if (like?.given ?? true) rememberIds(project, file, [{ id, text: change.text }]);
      if (!like) return append(document, `- ${line(change.text)}`);
      const text = written(document, like, id, change.text);
      if (change.action === 'modify') return { line: like.line, end: ownEnd(document, like), text };
      return insertAfter(like.end, like.form === 'heading' ? `\n${text}` : text);
    }),
  );
}

/** New wording replaces an item's own words. The bullets nested under it stay. */
function ownEnd(document: Document, item: Item): number {
  const [nested] = item.form === 'bullet' ? within(document.bullets, { line: item.line + 1, end: item.end }) : [];
  return nested ? nested.line - 1 : item.end;
}

/** An item's lines, modelled on those of `like`. */
function written(document: Document, like: Item, id: string, text: string): string {
  const source = document.lines[like.line - 1] ?? '';
  if (like.form === 'row') return writtenRow(document, like, id, text);
  const marker = MARKER.exec(source)?.[0] ?? '';
  if (like.given) return marker + line(text);
  const afterId = source.slice(source.indexOf(like.id) + like.id.length);
  const closing = /^[.:)\]*_`]*(?: [—–-](?= ))?/.exec(afterId)?.[0] ?? '';
  const opening = source.slice(marker.length, source.indexOf(like.id));
  // Bold that ran on past the id would be left open.
  const balanced = opening.includes('**') === closing.includes('**');
  return `${marker}${balanced ? opening + id + closing : `**${id}.**`} ${line(text)}`;
}

function writtenRow(document: Document, like: Item, id: string, text: string): string {
  const cells = document.tables.flatMap((table) => table.rows).find((other) => other.line === like.line)?.cells ?? [];
  // The id and a row counter stay in their columns. The words fill the others.
  const fixed = cells.map((cell, column) => {
    if (!like.given && cell.text.startsWith(like.id)) return id;
    if (column > 0 || !/^\d*\.?$/.test(cell.text)) return undefined;
    return id === like.id ? cell.text : '';
  });
  const free = fixed.filter((cell) => cell === undefined).length;
  if (free === 0) return row([`${id}: ${text}`, ...fixed.slice(1).map((cell) => cell ?? '')]);
  const parts = text.split(CELL_JOINT);
  if (parts.length === free) return row(fixed.map((cell) => cell ?? parts.shift() ?? ''));

  // The wording replaces the cell that it is most like. The others, such as a label, stay.
  const likeness = (cell: string): number => similarity(new Set(words(cell)), new Set(words(text))) + cell.length / 1e6;
  const scores = cells.map((cell, column) => (fixed[column] === undefined ? likeness(cell.text) : -1));
  const target = scores.indexOf(Math.max(...scores));
  return row(
    cells.map((cell, column) => fixed[column] ?? (column === target ? text : id === like.id ? cell.text : '')),
  );
}
