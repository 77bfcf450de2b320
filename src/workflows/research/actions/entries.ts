import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import type { Rejection } from '../../../engine/batch.ts';
import type { Project } from '../../../engine/project.ts';
import type { Written } from '../../../engine/take-step.ts';
import type { Document } from '../../../markdown/document.ts';
import type { Edit } from '../../../markdown/edit.ts';
import { keysOf } from '../../../markdown/fields.ts';
import { clip } from '../../../markdown/words.ts';
import { batchResult } from '../../shared/batch.ts';
import { idRanges } from '../../shared/stretches.ts';
import { type Card, type CardKind, cardEdits, type Values } from '../documents/cards.ts';

const NAMED = 12;

interface PendingCard<Key extends string> {
  id: number;
  values: Values<Key>;
  /** The entry that it corrects. */
  old: Card<Key> | undefined;
}

/** Collects a batch of sources or facts, so that a large registry is edited and parsed once, and not once a record. */
export class Entries<Key extends string> {
  private readonly pending = new Map<number, PendingCard<Key>>();
  /** One for each record, though two records may be about one entry. */
  private readonly records: { id: number; name: string }[] = [];

  constructor(
    private readonly kind: CardKind<Key>,
    private readonly home: string,
  ) {}

  valuesOf(id: number): Values<Key> | undefined {
    return this.pending.get(id)?.values;
  }

  add(name: string, card: PendingCard<Key>): void {
    const values = { ...card.values };
    for (const key of keysOf(this.kind.labels)) values[key] ??= this.valuesOf(card.id)?.[key];
    this.pending.set(card.id, { ...card, values });
    this.records.push({ id: card.id, name });
  }

  save(project: Project, sent: readonly unknown[] | undefined, rejected: Rejection[], notes: string[] = []): Written {
    const changed = this.write(project);
    const known = [...this.pending.values()].flatMap(({ id, old }) => (old ? [id] : []));
    const updated = known.filter((id) => changed.has(id));
    const unchanged = known.filter((id) => !changed.has(id));
    const ids = this.records.map(({ id }) => id);
    const saved = applying(
      ids.length > 0 && `Saved to ${this.home}, in the order given: ${this.names()}.`,
      updated.length > 0 && `There already, and updated: ${ranges(updated)}.`,
      unchanged.length > 0 && `There already, and unchanged: ${ranges(unchanged)}.`,
      ...notes,
    );
    return fileResult(this.home, sent, rejected, saved, { ids, updated, unchanged });
  }

  /** Returns the ids of the entries whose text changed. */
  private write(project: Project): Set<number> {
    const changed = new Set<number>();
    const cards = [...this.pending.values()];
    const fileOf = ({ old }: PendingCard<Key>): string => old?.file ?? this.home;
    const editsOf = (document: Document, { id, values, old }: PendingCard<Key>): Edit[] => {
      const edits = cardEdits(document, this.kind, id, values, old).filter(
        ({ line, end, text }) => text !== document.lines.slice(line - 1, end).join('\n'),
      );
      if (edits.length > 0) changed.add(id);
      return edits;
    };
    for (const file of new Set(cards.map(fileOf))) {
      const own = cards.filter((card) => fileOf(card) === file);
      project.edit(file, this.kind.title, (document) => own.flatMap((card) => editsOf(document, card)));
    }
    return changed;
  }

  private names(): string {
    const { records } = this;
    if (records.length > NAMED) return ranges(records.map(({ id }) => id));
    const length = records.length > NAMED / 2 ? 32 : 60;
    return records.map(({ id, name }) => `#${id} "${clip(name, length)}"`).join(', ');
  }
}

/** The result of a batch for one file. A call that saved nothing has still had the file checked. */
export function fileResult(
  file: string,
  sent: readonly unknown[] | undefined,
  rejected: Rejection[],
  saved: string[],
  data: Record<string, unknown> = {},
): Written {
  const summary = saved.length > 0 ? saved : [`Checked ${file}.`];
  return { ...batchResult(sent, rejected, summary), data: { file, ...data, rejected } };
}

/** "#1 to #4, #9" */
export function ranges(ids: readonly number[]): string {
  const marked = ids.map((id) => `#${id}`);
  return idRanges(marked, ' to ');
}

const correctionSchema = z.looseObject({ id: z.int() });

/** A record with an `id` needs only the fields that change. `stored` supplies the others. */
export function withCorrections<T>(
  word: CardKind<string>['word'],
  schema: z.ZodType<T>,
  stored: (id: number) => object | undefined,
): z.ZodType<T> {
  return z.preprocess((given, context) => {
    const correction = correctionSchema.safeParse(given).data;
    if (!correction) return given;
    const entry = stored(correction.id);
    if (!entry) context.addIssue(`there is no ${word} #${correction.id} to correct. Leave \`id\` out to add one`);
    return { ...entry, ...correction };
  }, schema);
}
