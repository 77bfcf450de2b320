import { type Rejection, rejectionLines } from '../../../engine/batch.ts';
import type { Project } from '../../../engine/project.ts';
import type { Written } from '../../../engine/take-step.ts';
import type { Edit } from '../../../markdown/edit.ts';
import { clip } from '../../../markdown/words.ts';
import { type Card, type CardKind, cardEdits, type Values } from '../documents/cards.ts';

export interface Saved {
  id: number;
  status: 'added' | 'updated' | 'unchanged';
}

export interface PendingCard<Key extends string> {
  id: number;
  values: Values<Key>;
  /** The entry that it corrects. */
  old?: Card<Key> | undefined;
}

/** Writes a batch with one edit of each file, so that a large registry is parsed once and not once a record. */
export function writeCards<Key extends string>(
  project: Project,
  kind: CardKind<Key>,
  home: string,
  pending: PendingCard<Key>[],
): Saved[] {
  const changed = new Set<number>();
  for (const file of new Set(pending.map(({ old }) => old?.file ?? home))) {
    project.edit(file, kind.title, (document) =>
      pending
        .filter(({ old }) => (old?.file ?? home) === file)
        .flatMap(({ id, values, old }): Edit[] => {
          const edits = cardEdits(document, kind, id, values, old).filter(
            (edit) => edit.text !== document.lines.slice(edit.line - 1, edit.end).join('\n'),
          );
          if (edits.length > 0) changed.add(id);
          return edits;
        }),
    );
  }
  return pending.map(({ id, old }) => ({ id, status: old ? (changed.has(id) ? 'updated' : 'unchanged') : 'added' }));
}

const NAMED = 12;

/** `order` has the id of each saved record, in the order of the batch; two records may be one entry. */
export function batchResult(
  word: string,
  file: string,
  saved: Saved[],
  order: { id: number; name: string }[],
  rejected: Rejection[],
): Written {
  const entries = order.map(({ id }) => ({ id, status: saved.find((one) => one.id === id)?.status ?? 'unchanged' }));
  const described = order.map(({ id, name }, index) => {
    const status = entries[index]?.status;
    return `#${id}${order.length > NAMED ? '' : ` ${clip(name, 28)}`}${status === 'added' ? '' : ` (known, ${status})`}`;
  });
  const lead =
    order.length > 0
      ? `Saved to ${file}, in the order given: ${described.join('; ')}.`
      : `No ${word} was added to ${file}.`;
  return {
    summary: [lead, ...rejectionLines(rejected)],
    data: { file, saved: entries, rejected },
    refused: order.length === 0 && rejected.length > 0,
  };
}
