import { applying, grouped } from '../../base/lists.ts';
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
import { concludedFacts, factsNumbered, timelinessOf } from './support.ts';

// The parts of documents that the server writes, and keeps up to date.

export type Derived = DerivedPart<Research, [steps: Step<Research>[]]>;

const references: Derived = {
  name: 'references',
  section: DRAFT.references,
  file: ({ draftPath }) => draftPath,
  body(_, research) {
    const texts = research.draft?.authored.map(({ text }) => text) ?? [];
    return sourceList(research, texts, concludedFacts(research));
  },
};

const assessedSources: Derived = {
  name: 'sources',
  section: ASSESSMENT.sources,
  file: ({ layout }) => layout.files.assessment,
  body(_, research) {
    const texts = research.assessment?.rows.map(({ researched }) => researched) ?? [];
    const early = research.facts.filter(({ preliminary }) => preliminary).map(({ id }) => id);
    return sourceList(research, texts, early);
  },
};

const assessmentSummary: Derived = {
  name: 'assessment',
  section: DRAFT.assessment,
  file: ({ draftPath }) => draftPath,
  body(_, { assessment, problem }) {
    if (!assessment?.rows.length) return undefined;
    const rows = assessment.rows.map((row) => {
      const alone = { ...assessment, rows: [row] };
      const isPending = itemFiles(problem).some((file) => pendingChanges(alone, file).length > 0);
      return [row.name, row.researched, `${row.status ?? ''}${isPending ? ' (not applied)' : ''}`, row.proposed];
    });
    return table(['Item', 'Researched Values', 'Proposal', 'Wording'], rows);
  },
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
  const ids = new Set([...texts.flatMap((text) => citations(text, 'fact')), ...moreFacts]);
  const facts = factsNumbered(research, [...ids]).sort((a, b) => a.id - b.id);
  const direct = new Set(texts.flatMap((text) => citations(text, 'source')));
  const factsFrom = grouped(
    facts.flatMap((fact) => [...new Set(sourcesOf(research, fact))].map((source) => [source, fact.id])),
  );
  const lines = research.sources.flatMap((source) => {
    const stated = factsFrom.get(source) ?? [];
    return stated.length > 0 || direct.has(source.id) ? [reference(research, source, stated)] : [];
  });
  return lines.join('\n') || 'No source is cited.';
}

function reference(research: Research, source: Source, facts: number[]): string {
  const { id, title, links, tier, version, limited, card } = source;
  const outdated = timelinessOf(research, source) === 'outdated' && 'outdated, for reference only';
  const notes = applying(tier, card.fields.published?.text, version, limited && 'limited source', outdated).join(', ');
  const where = links
    .filter((link) => link !== title)
    .map((link) => (isWeb(link) ? link : `\`${link}\``))
    .join(', ');
  const parts = applying(`Source #${id}: ${title}${notes && ` (${notes})`}`, where, cite('fact', facts));
  return `- ${inline(parts.join(' — '))}`;
}
