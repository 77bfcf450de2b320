import { z } from 'zod';
import { type Rejection, rejectionLines } from '../../../engine/batch.ts';
import type { Project } from '../../../engine/project.ts';
import type { Written } from '../../../engine/take-step.ts';
import type { Edit } from '../../../markdown/edit.ts';
import { clip } from '../../../markdown/words.ts';
import { idRanges } from '../../shared/stretches.ts';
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
  const ids = order.map(({ id }) => id);
  const having = (status: Saved['status']): number[] =>
    saved.filter((one) => one.status === status).map(({ id }) => id);
  const [updated, unchanged] = [having('updated'), having('unchanged')];
  const named =
    order.length > NAMED
      ? ranges(ids)
      : order.map(({ id, name }) => `#${id} "${clip(name, order.length > 6 ? 32 : 60)}"`).join(', ');
  return {
    summary: [
      order.length > 0 ? `Saved to ${file}, in the order given: ${named}.` : `No ${word} was added to ${file}.`,
      ...(updated.length > 0 ? [`Known already, and updated: ${ranges(updated)}.`] : []),
      ...(unchanged.length > 0 ? [`Known already, and unchanged: ${ranges(unchanged)}.`] : []),
      ...rejectionLines(rejected),
    ],
    data: { file, ids, updated, unchanged, rejected },
    refused: order.length === 0 && rejected.length > 0,
  };
}

/** "#1 to #4, #9" */
const ranges = (ids: readonly number[]): string =>
  idRanges(
    ids.map((id) => `#${id}`),
    ' to ',
  );

const correctionSchema = z.looseObject({ id: z.int() });

/** A record with an `id` needs only the fields that change. The entry supplies the others. */
export function completed(
  batch: readonly unknown[] | undefined,
  stored: (id: number) => object | undefined,
): unknown[] {
  return (batch ?? []).map((given) => {
    const correction = correctionSchema.safeParse(given).data;
    return correction ? { ...stored(correction.id), ...correction } : given;
  });
}
