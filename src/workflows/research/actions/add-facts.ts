import { z } from 'zod';
import { applying } from '../../../base/lists.ts';
import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { isBlank, listOf, oneLine, sameText, textKey } from '../../../markdown/words.ts';
import { inline } from '../../../markdown/write.ts';
import { mapDefined } from '../../shared/sections.ts';
import { nextNumber, type Values } from '../documents/cards.ts';
import { cite } from '../documents/citations.ts';
import { CONFIDENCE_MARKS, CONFIDENCES } from '../documents/confidence.ts';
import { citationOf, FACT_CARDS, type Fact, type FactField, FIRST_PHASE } from '../documents/facts.ts';
import type { Source } from '../documents/sources.ts';
import type { Research } from '../research.ts';
import { needingScope, objectionToHigh, statesScope } from '../rules/facts.ts';
import { research } from '../workflow.ts';
import { Entries, ranges, withCorrections } from './entries.ts';

export const factRecord = z.strictObject({
  statement: z.string(),
  sources: z.array(z.int()),
  confidence: z.enum(CONFIDENCES),
  dimension: z.string().optional(),
  location: z.string().optional().describe('Section, page or time in the source'),
  quote: z.string().optional(),
  scope: z.string().optional().describe('Whom it holds for; needed if a source matches in part'),
  inferred: z.boolean().optional(),
  conflicts_with: z.array(z.int()).optional(),
  id: z.int().optional().describe('To correct one: send just what changes'),
});

type FactRecord = z.infer<typeof factRecord>;

export interface AddFacts extends StepCall {
  facts?: unknown[] | undefined;
}

export function addFacts(project: Project, call: AddFacts): Outcome {
  return takeStep(project, research, 'facts', call, (docs) => {
    const known = new Map(docs.facts.toReversed().map(({ id, key }) => [key, id]));
    const entries = new Entries(FACT_CARDS, docs.layout.files.facts);
    const accepted = new Map<number, FactRecord>();
    const current = (id: number): Partial<FactRecord> | undefined => accepted.get(id) ?? asRecord(docs.fact(id));
    let next = nextNumber(docs.facts.map(({ id }) => id));

    const rejected = eachRecord(call.facts ?? [], withCorrections('Fact', factRecord, current), (given) => {
      const statement = statementOf(given);
      const same = given.id ?? known.get(textKey(statement));
      // The same statement from a further source is a confirmation. A correction replaces the sources.
      const earlier = given.id === undefined && same !== undefined ? (current(same)?.sources ?? []) : [];
      const record = { ...given, sources: [...new Set([...earlier, ...given.sources])] };
      const sources = checkedSources(docs, record);
      const absent = record.conflicts_with?.find((other) => !current(other));
      if (absent !== undefined) throw new BadRecord(`there is no Fact #${absent} for it to conflict with.`);

      const id = same ?? next++;
      const old = docs.fact(id);
      entries.add(statement, { id, old: old?.card, values: toValues(docs, record, sources, old) });
      // A statement that was corrected away no longer names this fact.
      if (old && known.get(old.key) === id) known.delete(old.key);
      known.set(textKey(statement), id);
      accepted.set(id, record);
    });
    return entries.save(project, call.facts, rejected, remarks(docs, accepted));
  });
}

function statementOf({ statement, scope }: FactRecord): string {
  return oneLine(isBlank(scope) ? statement : `${statement} (Scope: ${scope})`);
}

/** What is no reason to refuse a fact, and still calls for another look. */
function remarks(docs: Research, accepted: Map<number, FactRecord>): string[] {
  const idsWhere = (holds: (record: FactRecord, id: number) => boolean): number[] =>
    [...accepted].flatMap(([id, record]) => (holds(record, id) ? [id] : []));
  const isWeak = ({ inferred, sources }: FactRecord): boolean =>
    inferred === true || sources.every((id) => docs.source(id)?.tier === 'L4');

  const overrated = idsWhere((record) => record.confidence === 'medium' && isWeak(record));
  const reworded = idsWhere((record, id) => !sameText(statementOf(record), docs.fact(id)?.statement ?? ''));
  const unverified = idsWhere(({ quote, sources }, id) => {
    const links = sources.flatMap((one) => docs.source(one)?.links ?? []);
    const before = docs.fact(id)?.quote;
    return Boolean(quote && before && docs.evidence.quoted(before, links) && !docs.evidence.quoted(quote, links));
  });
  const outdated = (docs.reasoning?.conclusions ?? [])
    .filter(({ facts }) => facts.some((id) => reworded.includes(id)))
    .map(({ dimension }) => `"${dimension}"`);
  return applying(
    overrated.length > 0 &&
      `What is inferred, or has only L4 sources, should be of low confidence: ${ranges(overrated)}.`,
    unverified.length > 0 && `The new words of ${ranges(unverified)} are not verified: call verify_sources.`,
    outdated.length > 0 &&
      `The reasoning on ${listOf(outdated)} has the earlier words: send it to research_reason again.`,
  );
}

function asRecord(fact: Fact | undefined): Partial<FactRecord> | undefined {
  if (!fact) return undefined;
  const [, statement = fact.statement, scope] = /^(?=.*\)$)(.*) \(Scope: (.*)\)/.exec(fact.statement) ?? [];
  const { sources, confidence, inferred } = fact;
  return { statement, scope, sources, inferred, ...(confidence && { confidence }) };
}

function checkedSources(docs: Research, record: FactRecord): Source[] {
  const { sources: ids, confidence, inferred = false } = record;
  if (isBlank(record.statement)) throw new BadRecord('`statement` is empty.');
  if (ids.length === 0)
    throw new BadRecord('it cites no source. An inference cites the sources that it is inferred from.');
  const sources = ids.map((id) => {
    const source = docs.source(id);
    if (!source) throw new BadRecord(`there is no Source #${id}. Add it with research_add_sources first.`);
    if (source.match === 'none') throw new BadRecord(`Source #${id} lies outside the research boundary.`);
    return source;
  });
  const objection = confidence === 'high' && objectionToHigh({ inferred }, sources);
  if (objection) throw new BadRecord(`its confidence cannot be high, because ${objection}.`);
  const partial = needingScope(sources);
  if (partial && !statesScope(statementOf(record)))
    throw new BadRecord(`Source #${partial.id} matches the boundary only in part, so the fact needs its \`scope\`.`);
  return sources;
}

function toValues(docs: Research, record: FactRecord, sources: Source[], old: Fact | undefined): Values<FactField> {
  const audiences = [...new Set(sources.flatMap(({ audience }) => audience ?? []))];
  return {
    statement: inline(statementOf(record)),
    source: `${record.inferred ? 'inferred based on ' : ''}${sources.map(citationOf).join(', ')}`,
    location: mapDefined(record.location, inline),
    quote: mapDefined(record.quote, inline),
    phase: old?.card.fields.phase ? undefined : phaseOf(docs),
    audience: inline(record.scope ?? audiences.join('; ')) || undefined,
    confidence:
      CONFIDENCE_MARKS[record.confidence] + (sources.every(({ limited }) => limited) ? ' [limited source]' : ''),
    dimension: mapDefined(record.dimension, inline),
    conflicts: mapDefined(record.conflicts_with, (ids) => cite('fact', ids)),
  };
}

function phaseOf({ mode, criteriaPassed }: Research): string {
  if (mode === 'assessment') return 'Assessment';
  return criteriaPassed ? 'Phase 2' : FIRST_PHASE;
}
