import { z } from 'zod';
import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { isBlank, oneLine, textKey } from '../../../markdown/words.ts';
import { inline } from '../../../markdown/write.ts';
import { isWeb } from '../../evidence/links.ts';
import { mapDefined } from '../../shared/sections.ts';
import { nextNumber, type Values } from '../documents/cards.ts';
import { cite } from '../documents/citations.ts';
import { CONFIDENCE_MARKS, CONFIDENCES } from '../documents/confidence.ts';
import { FACT_CARDS, type Fact, type FactField, FIRST_PHASE } from '../documents/facts.ts';
import type { Source } from '../documents/sources.ts';
import type { Research } from '../research.ts';
import { needingScope, objectionToHigh, statesScope } from '../rules/facts.ts';
import { research } from '../workflow.ts';
import { batchResult, completed, type PendingCard, writeCards } from './entries.ts';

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
    const cited = new Map<number, number[]>();
    const pending = new Map<number, PendingCard<FactField>>();
    const order: { id: number; name: string }[] = [];
    let next = nextNumber(docs.facts.map(({ id }) => id));

    const rejected = eachRecord(
      completed(call.facts, (id) => asRecord(docs.fact(id))),
      factRecord,
      (record) => {
        const statement = oneLine(
          isBlank(record.scope) ? record.statement : `${record.statement} (Scope: ${record.scope})`,
        );
        const same = record.id ?? known.get(textKey(statement));
        const old = same === undefined ? undefined : docs.fact(same);
        if (record.id !== undefined && !old)
          throw new BadRecord(`there is no Fact #${record.id} to correct. Leave \`id\` out to add one.`);
        // The same statement from a further source is a confirmation. A correction replaces the sources.
        const earlier = record.id === undefined && same !== undefined ? (cited.get(same) ?? old?.sources ?? []) : [];
        const sources = checkedSources(docs, {
          ...record,
          statement,
          sources: [...new Set([...earlier, ...record.sources])],
        });
        const absent = record.conflicts_with?.find((other) => !docs.fact(other) && !pending.has(other));
        if (absent !== undefined) throw new BadRecord(`there is no Fact #${absent} for it to conflict with.`);

        const id = same ?? next++;
        pending.set(id, { id, old: old?.card, values: toValues(docs, { ...record, statement }, sources, old) });
        known.set(textKey(statement), id);
        cited.set(
          id,
          sources.map((source) => source.id),
        );
        order.push({ id, name: statement });
      },
    );

    const file = docs.layout.files.facts;
    return batchResult('fact', file, writeCards(project, FACT_CARDS, file, [...pending.values()]), order, rejected);
  });
}

function asRecord(fact: Fact | undefined): object | undefined {
  if (!fact) return undefined;
  const [, statement = fact.statement, scope] = /^(?=.*\)$)(.*) \(Scope: (.*)\)/.exec(fact.statement) ?? [];
  return { statement, scope, sources: fact.sources, confidence: fact.confidence, inferred: fact.inferred };
}

function checkedSources(
  docs: Research,
  { statement, sources: ids, confidence, inferred = false }: FactRecord,
): Source[] {
  if (isBlank(statement)) throw new BadRecord('`statement` is empty.');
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
  if (partial && !statesScope(statement))
    throw new BadRecord(`Source #${partial.id} matches the boundary only in part, so the fact needs its \`scope\`.`);
  return sources;
}

function toValues(docs: Research, record: FactRecord, sources: Source[], old: Fact | undefined): Values<FactField> {
  const citation = sources.map(({ id, links }) =>
    [
      `[Source #${id}]`,
      ...links
        .filter(isWeb)
        .slice(0, 1)
        .map((link) => `<${link}>`),
    ].join(' '),
  );
  const audiences = [...new Set(sources.flatMap(({ audience }) => audience ?? []))];
  return {
    statement: inline(record.statement),
    source: `${record.inferred ? 'inferred based on ' : ''}${citation.join(', ')}`,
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
