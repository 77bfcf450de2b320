import { z } from 'zod';
import { BadRecord, eachRecord, rejectionLines } from '../../../engine/batch.ts';
import type { Project } from '../../../engine/project.ts';
import type { Edit } from '../../../markdown/edit.ts';
import { clip, fold, isBlank, oneLine, sameText, textKey } from '../../../markdown/words.ts';
import { inline } from '../../../markdown/write.ts';
import { idRanges } from '../../shared/stretches.ts';
import { quotedWords } from '../cited.ts';
import {
  type Breakdown,
  type Claim,
  LEVELS,
  nextNumber,
  openingOf,
  readBreakdown,
  subjectOf,
  wordsOf,
} from '../documents/breakdown.ts';
import { beatSection, NUMBERS_BANK, PARTS, SOURCE_REGISTER } from '../documents/breakdown-parts.ts';
import { addToSection, setRow } from '../documents/columns.ts';
import { ALL_BEATS } from '../modes.ts';

const level = z.enum(LEVELS);
const cited = z.string().describe('A ref of this call, or a saved key');

export const sourceRecord = z.strictObject({
  ref: z.string().describe('Any short handle, to cite it by in this call'),
  source: z.string().describe('Author, title, publisher and year, URL or project file'),
  type: z.string(),
  reliability: level,
  supports: z.string(),
  key: z.string().optional().describe('Only to correct one: S3'),
});

export const factRecord = z.strictObject({
  beat: z.int().min(1).max(7),
  text: z.string(),
  sources: z.array(cited),
  confidence: level,
  id: z.string().optional().describe('Only to correct one: F3'),
});

export const quoteRecord = z.strictObject({
  text: z.string(),
  speaker: z.string(),
  source: z.string(),
  replaces: z.string().optional().describe('Only to correct one: its first words'),
});

export const numberRecord = z.strictObject({
  value: z.string(),
  units: z.string(),
  measures: z.string(),
  source: z.string(),
  population: z.string().optional().describe('Date or population'),
  confidence: level,
  replaces: z.string().optional().describe('Only to correct one: its old value'),
});

type Batch = 'sources' | 'facts' | 'quotes' | 'numbers';
export type Batches = Partial<Record<Batch, unknown[] | undefined>>;

interface Added {
  /** Under which ids the records were saved, and why some were not. */
  summary: string[];
  rejected: { of: Batch; record: number }[];
}

/** Adds typed records to a breakdown. One that is there already is brought up to date, and not added again. */
export function addRecords(project: Project, path: string, batches: Batches): Added {
  const added: Added = { summary: [], rejected: [] };
  const each = <T>(of: Batch, schema: z.ZodType<T>, add: (record: T) => void): void => {
    const rejections = eachRecord(batches[of] ?? [], schema, add);
    added.summary.push(...rejectionLines(rejections, of));
    added.rejected.push(...rejections.map(({ record }) => ({ of, record })));
  };

  const writer = new Writer(project, path, batches.sources ?? []);
  each('sources', sourceRecord, (record) => writer.addSource(record));
  const facts = new FactBatch(writer);
  each('facts', factRecord, (record) => facts.add(record));
  writer.edit(() => facts.edits());
  each('quotes', quoteRecord, (record) => writer.addQuote(record));
  each('numbers', numberRecord, (record) => writer.addNumber(record));

  const keys = [...writer.keys.values()].filter((key) => key !== undefined);
  const saved = Object.entries({ sources: keys, facts: facts.ids })
    .filter(([, ids]) => ids.length > 0)
    .map(([name, ids]) => `${name} ${idRanges(ids)}`);
  if (saved.length > 0) added.summary.unshift(`In the order given: ${saved.join('; ')}.`);
  return added;
}

class Writer {
  /** By ref. A source that was not saved has none, so nothing is credited to another that its ref resembles. */
  readonly keys: Map<string, string | undefined>;

  constructor(
    private readonly project: Project,
    private readonly path: string,
    sources: unknown[],
  ) {
    const refs = sources.flatMap((given) => z.object({ ref: z.string() }).safeParse(given).data?.ref ?? []);
    this.keys = new Map(refs.map((ref) => [ref, undefined]));
  }

  get breakdown(): Breakdown {
    const document = this.project.document(this.path);
    if (!document) throw new Error(`${this.path} was not created.`);
    return readBreakdown(document);
  }

  edit(edits: (breakdown: Breakdown) => Edit[]): void {
    this.project.edit(this.path, '', (document) => edits(readBreakdown(document)));
  }

  keyOf(cited: string): string {
    const saved = this.breakdown.sources.find(({ key }) => key === cited.toUpperCase())?.key;
    const key = this.keys.has(cited) ? this.keys.get(cited) : saved;
    if (key) return key;
    throw new BadRecord(
      this.keys.has(cited) ? `its source "${cited}" was not saved.` : `there is no source "${cited}".`,
    );
  }

  addSource({ ref, key: named, ...values }: z.infer<typeof sourceRecord>): void {
    if (isBlank(values.source)) throw new BadRecord('`source` is empty.');
    if (this.keys.get(ref)) throw new BadRecord(`the ref "${ref}" is taken by an earlier record.`);
    const { sources } = this.breakdown;
    const old = sources.find(({ key, text }) => (named ? key === named.toUpperCase() : sameText(text, values.source)));
    if (named && !old) throw new BadRecord(`there is no ${named} to correct. Leave \`key\` out for a new source.`);
    const key = old?.key ?? `S${nextNumber(this.breakdown, 'S')}`;
    this.edit(({ document }) => setRow(document, SOURCE_REGISTER, { key, ...values }, old?.line));
    this.keys.set(ref, key);
  }

  addQuote({ text, speaker, source, replaces }: z.infer<typeof quoteRecord>): void {
    const words = oneLine(text).replace(/^["“](.*)["”]$/, '$1');
    if (isBlank(words) || isBlank(speaker)) throw new BadRecord('a quotation needs its `text` and its `speaker`.');
    const entry = `- > "${inline(words)}" — ${inline(speaker)}, ${this.keyOf(source)}`;
    const { quotes } = this.breakdown;
    const same = quotes.find((quote) => fold(quotedWords(quote)) === fold(words));
    const others = quotes.filter((quote) => quote !== same);
    const wrong = replaces === undefined ? undefined : quoteOpening(others, replaces);
    if (replaces !== undefined && !wrong && !same)
      throw new BadRecord(`no quotation opens with "${clip(replaces, 40)}". Leave \`replaces\` out for a new one.`);
    const old = same ?? wrong;
    this.edit(({ document }) => [
      old ? { line: old.line, end: old.end, text: entry } : addToSection(document, PARTS.quotes, entry),
      ...(same && wrong ? [{ line: wrong.line, end: wrong.end, text: undefined }] : []),
    ]);
  }

  addNumber({ source, replaces, ...values }: z.infer<typeof numberRecord>): void {
    if (!/\p{N}/u.test(values.value)) throw new BadRecord('`value` has no digit.');
    const row = { ...values, source: this.keyOf(source) };
    const { numbers } = this.breakdown;
    const same = numbers.find(({ text }) => sameText(text, `${row.value} ${row.units}: ${row.measures}`));
    const others = numbers.filter((number) => number !== same);
    const subject = subjectOf(row.measures, row.units, row.population);
    const wrong = replaces === undefined ? undefined : numberValued(others, replaces, subject, same !== undefined);
    if (replaces !== undefined && !wrong && !same)
      throw new BadRecord(`no number has the value "${clip(replaces, 40)}". Leave \`replaces\` out for a new one.`);
    this.edit(({ document }) => [
      ...setRow(document, NUMBERS_BANK, row, (same ?? wrong)?.line),
      ...(same && wrong ? [{ line: wrong.line, end: wrong.line, text: undefined }] : []),
    ]);
  }
}

/** The entry with just these words, or else the only one that opens with them. */
function quoteOpening(quotes: Claim[], opening: string): Claim | undefined {
  const words = fold(opening);
  if (!words) throw new BadRecord('`replaces` is empty.');
  const found = quotes.filter((quote) => fold(quotedWords(quote)).startsWith(words));
  const whole = found.find((quote) => fold(quotedWords(quote)) === words);
  if (whole || found.length < 2) return whole ?? found[0];
  throw new BadRecord(`${found.length} quotations open with "${clip(opening, 40)}". Give more words in \`replaces\`.`);
}

/**
 * The row with this value and subject, or else the only one with this value.
 * Once the correction is in the bank, a row on another subject is not the one that it replaced.
 */
function numberValued(
  numbers: Breakdown['numbers'],
  value: string,
  subject: string,
  isCorrected: boolean,
): Breakdown['numbers'][number] | undefined {
  const found = numbers.filter((number) => sameText(number.value, value));
  const own = found.find((number) => number.subject === subject);
  if (own || isCorrected) return own;
  if (found.length < 2) return found[0];
  throw new BadRecord(
    `${found.length} numbers have the value "${clip(value, 40)}". Give \`measures\`, \`units\` and \`population\` as its row has them.`,
  );
}

/** Facts come by the hundred, so they are written in one edit. */
class FactBatch {
  /** In the order of the records. */
  readonly ids: string[] = [];
  private readonly breakdown: Breakdown;
  private readonly known: Map<string, string>;
  private readonly pending = new Map<string, { beat: number; text: string }>();
  private next: number;

  constructor(private readonly writer: Writer) {
    this.breakdown = writer.breakdown;
    this.known = new Map(this.breakdown.facts.map((fact) => [`${fact.beat} ${textKey(wordsOf(fact))}`, fact.id]));
    this.next = nextNumber(this.breakdown, 'F');
  }

  add({ beat, text, sources, confidence, id: named }: z.infer<typeof factRecord>): void {
    const words = wordsOf({ text });
    if (isBlank(words)) throw new BadRecord('`text` is empty.');
    if (sources.length === 0)
      throw new BadRecord('it cites no source. An unsourced claim belongs in `open_questions`.');
    const keys = [...new Set(sources.map((source) => this.writer.keyOf(source)))];
    const sameWords = `${beat} ${textKey(words)}`;
    const given = named?.toUpperCase() ?? this.known.get(sameWords);
    const old = this.breakdown.facts.find((fact) => fact.id === given);
    if (named && !old) throw new BadRecord(`there is no ${named} to correct. Leave \`id\` out for a new fact.`);
    if (old?.isRow) throw new BadRecord(`${old.id} is a row of a table. Edit it in the file.`);

    const id = given ?? `F${this.next++}`;
    const citations = keys.map((key, index) => (index === keys.length - 1 ? `[${key}, ${confidence}]` : `[${key}]`));
    this.pending.set(id, { beat, text: `[${id}] ${inline(words)} ${citations.join('')}` });
    this.known.set(sameWords, id);
    this.ids.push(id);
  }

  edits(): Edit[] {
    const { document, facts } = this.breakdown;
    const staying = (id: string) => facts.find((fact) => fact.id === id && fact.beat === this.pending.get(id)?.beat);
    const corrected = facts.flatMap((fact): Edit[] => {
      const now = this.pending.get(fact.id);
      const text = now?.beat === fact.beat ? openingOf(document, fact) + now.text : undefined;
      return now ? [{ line: fact.line, end: fact.end, text }] : [];
    });
    const added = ALL_BEATS.flatMap((beat) => {
      const lines = [...this.pending]
        .filter(([id, fact]) => fact.beat === beat && !staying(id))
        .map(([, { text }]) => `- ${text}`);
      return lines.length > 0 ? [addToSection(document, beatSection(beat), lines.join('\n'))] : [];
    });
    return [...corrected, ...added];
  }
}
