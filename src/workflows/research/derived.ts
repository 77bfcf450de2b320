import { judgmentsOf } from '../../engine/judgments.ts';
import type { Step } from '../../engine/workflow.ts';
import { inline, table } from '../../markdown/write.ts';
import { isWeb } from '../evidence/links.ts';
import { itemFiles } from '../problem/problem.ts';
import type { DerivedPart } from '../shared/derived.ts';
import { judgmentList } from '../shared/judgments.ts';
import { ASSESSMENT, pendingChanges } from './documents/assessment.ts';
import { citations, cite } from './documents/citations.ts';
import { DRAFT } from './documents/draft.ts';
import { sourcesOf } from './documents/registries.ts';
import type { Source } from './documents/sources.ts';
import { VALIDATION } from './documents/validation.ts';
import type { Research } from './research.ts';
import { factsNumbered, timelinessOf } from './support.ts';

// The parts of documents that the server writes, and keeps up to date.

export type Derived = DerivedPart<Research, Step<Research>[]>;

const references: Derived = {
  name: 'references',
  section: DRAFT.references,
  file: ({ draftPath }) => draftPath,
  body(_, research) {
    const texts = research.draft?.authored.map(({ text }) => text) ?? [];
    const concluded = research.reasoning?.conclusions.flatMap(({ facts }) => facts) ?? [];
    return sourceList(research, texts, concluded);
  },
};

const assessedSources: Derived = {
  name: 'sources',
  section: ASSESSMENT.sources,
  file: ({ layout }) => layout.files.assessment,
  body: (_, research) => {
    const preliminary = research.facts.flatMap(({ id, preliminary: early }) => (early ? [id] : []));
    return sourceList(research, research.assessment?.rows.map(({ researched }) => researched) ?? [], preliminary);
  },
};

const assessmentSummary: Derived = {
  name: 'assessment',
  section: DRAFT.assessment,
  file: ({ draftPath }) => draftPath,
  body: (_, { assessment, problem }) =>
    assessment?.rows.length
      ? table(
          ['Item', 'Researched Values', 'Proposal', 'Wording'],
          assessment.rows.map((row) => [
            row.name,
            row.researched,
            `${row.status ?? ''}${itemFiles(problem).some((file) => pendingChanges({ ...assessment, rows: [row] }, file).length > 0) ? ' (not applied)' : ''}`,
            row.proposed,
          ]),
        )
      : undefined,
};

const checklist: Derived = {
  name: 'judgments',
  section: VALIDATION.checklist,
  file: ({ layout }) => layout.files.validation,
  body(project, research, steps) {
    const judged = steps.flatMap((step) =>
      step.isWritten(research) ? judgmentsOf(project, { ...research, docs: research }, step) : [],
    );
    return judgmentList(judged);
  },
};

export const DERIVED = { references, assessedSources, assessmentSummary, checklist };

function sourceList(research: Research, texts: string[], moreFacts: number[]): string {
  const facts = factsNumbered(
    research,
    [...new Set([...texts.flatMap((text) => citations(text, 'fact')), ...moreFacts])].sort((a, b) => a - b),
  );
  const direct = texts.flatMap((text) => citations(text, 'source'));
  const lines = research.sources.flatMap((source) => {
    const stated = facts.filter((fact) => sourcesOf(research, fact).includes(source)).map(({ id }) => id);
    return stated.length > 0 || direct.includes(source.id) ? [reference(research, source, stated)] : [];
  });
  return lines.join('\n') || 'No source is cited.';
}

function reference(research: Research, source: Source, facts: number[]): string {
  const { id, title, links, tier, version, limited, card } = source;
  const outdated = timelinessOf(research, source) === 'outdated' && 'outdated, for reference only';
  const notes = [tier, card.fields.published?.text, version, limited && 'limited source', outdated]
    .filter(Boolean)
    .join(', ');
  const where = links
    .filter((link) => link !== title)
    .map((link) => (isWeb(link) ? link : `\`${link}\``))
    .join(', ');
  const parts = [`Source #${id}: ${title}${notes && ` (${notes})`}`, where, cite('fact', facts)];
  return `- ${inline(parts.filter(Boolean).join(' — '))}`;
}
