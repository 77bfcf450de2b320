import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { pickRun } from '../../../engine/runs.ts';
import { refusalFor, takeStep } from '../../../engine/take-step.ts';
import { append, type Edit, insertAfter } from '../../../markdown/edit.ts';
import type { Range } from '../../../markdown/outline.ts';
import { count } from '../../../markdown/words.ts';
import { saveMarkdown } from '../../shared/save.ts';
import { conversionText } from '../conversion.ts';
import { logDerivation } from '../derived.ts';
import type { Length } from '../documents/blocks.ts';
import type { Card } from '../documents/card.ts';
import { setWhy } from '../documents/derivation.ts';
import { voidResults } from '../documents/gate-results.ts';
import { type MetadataForm, type MetadataValues, metadataValue, setMetadata } from '../documents/metadata.ts';
import { breakdownFile, cardName, ERA, pagePath, STATUSES } from '../layout.ts';
import { BUDGETS, isWithin, lengthsFor } from '../modes.ts';
import { lengthOf } from '../rules/length.ts';
import { refuseIfHeld } from '../store/extension.ts';
import { formFor, ownerOf } from '../store/reports.ts';
import { cardHash, openCard, readSupercard, type Supercard } from '../supercard.ts';
import { cardWorkflow } from '../workflow.ts';
import { openPart } from './series.ts';
import { setStatus } from './status.ts';

export interface WriteCard {
  markdown?: string | undefined;
  summary?: string | undefined;
  tags?: string[] | undefined;
  why?: string | undefined;
  length?: Length | undefined;
  part?: number | undefined;
  run?: string | undefined;
}

/** Metadata in the agent's Markdown is kept, except for these. */
const SERVERS_KEYS = /^(id|type|era|version|frozen_at_version|owner|created|status|mode|research_report|render)$/;

export function writeCard(project: Project, call: WriteCard): Outcome {
  const named = pickRun(project, cardWorkflow, call.run);
  const held = refusalFor(named, 'card');
  if (held) return held;
  refuseIfHeld(project, named.docs.breakdown, named.id);
  const { id, notes } = call.part === undefined ? { id: named.id, notes: [] } : openPart(project, named, call.part);

  return takeStep(project, cardWorkflow, 'card', { run: id }, (before) => {
    const form = before.card?.metadata.form ?? formFor(project, 'card');
    const verb = saveMarkdown(project, before.path, call.markdown, () => {
      const supplied = call.markdown === undefined ? {} : carryOver(project, before);
      editCard(project, before.path, (card) =>
        setMetadata(card.document, metadataFor(project, before, card, supplied, call), form),
      );
      editCard(project, before.path, (card) => voidResults(card, cardHash(card)));
    });
    const status = STATUSES.find((known) => known === before.status);
    // Only publishing makes a card published.
    if (status && status !== 'published') setStatus(project, before, status);

    const after = readSupercard(project, before);
    if (call.why?.trim() && after.breakdown) logWhy(project, after, after.breakdown.document.path, call.why);
    const blocks = after.card?.blocks.length ?? 0;
    const length = after.card && lengthOf(after.card);
    return {
      summary: [
        ...notes,
        `${verb} ${after.path}: ${count(blocks, 'block')}, ${length}, frozen at ${after.version}. ${conversionText(after)}`,
      ],
      data: { blocks },
    };
  });
}

function editCard(project: Project, path: string, edits: (card: Card) => Edit[]): void {
  const card = openCard(project, path);
  if (card) project.edit(path, '', () => edits(card));
}

/** New Markdown replaces the blocks, and not the metadata or the notes. Returns the metadata that it came with. */
function carryOver(project: Project, { path, card: old }: Supercard): MetadataValues {
  const entries = [...(openCard(project, path)?.metadata.entries ?? [])];
  const written = (card: Card, { line, end }: Range): string =>
    card.document.lines
      .slice(line - 1, end)
      .join('\n')
      .trimEnd();

  editCard(project, path, ({ metadata: { form, line, end }, document }) =>
    form ? [{ line, end: document.lines[end]?.trim() ? end : end + 1, text: undefined }] : [],
  );
  editCard(project, path, ({ document, title, notes }) => [
    ...(old?.metadata.form ? [placed(old.metadata.form, written(old, old.metadata), title?.line)] : []),
    ...(old?.notes && !notes ? [append(document, written(old, old.notes))] : []),
  ]);
  return Object.fromEntries(entries.filter(([key]) => !SERVERS_KEYS.test(key)).map(([key, { value }]) => [key, value]));
}

function placed(form: MetadataForm, text: string, title: number | undefined): Edit {
  return form === 'table' && title ? insertAfter(title, `\n${text}`) : insertAfter(0, `${text}\n`);
}

function metadataFor(
  project: Project,
  before: Supercard,
  card: Card,
  supplied: MetadataValues,
  call: WriteCard,
): MetadataValues {
  const { id, mode, report, place } = before;
  const declared = (key: string): string => metadataValue(card.metadata, key);
  const version = declared('frozen_at_version') || declared('version') || place.version || before.version;
  const allowed = lengthsFor(before);
  const fitting = allowed.find((length) => isWithin(card.blocks.length, BUDGETS[length].blocks));
  const defaults = {
    id,
    type: 'card',
    length: fitting ?? allowed[0],
    era: ERA,
    version,
    frozen_at_version: version,
    lifecycle: 'stable',
    owner: declared('owner') || ownerOf(project),
    created: cardName(id).date ?? project.today,
    status: before.status,
    ...(mode && before.isStarted && { mode }),
    ...(report && { research_report: breakdownFile(project, report) }),
    render: pagePath(id),
  };
  return {
    ...Object.fromEntries(Object.entries(defaults).filter(([key]) => !declared(key))),
    ...(fitting && call.markdown !== undefined && { length: fitting }),
    ...supplied,
    ...(call.length && { length: call.length }),
    ...(call.tags && { tags: call.tags }),
    ...(call.summary !== undefined && { summary: call.summary }),
  };
}

function logWhy(project: Project, supercard: Supercard, breakdown: string, why: string): void {
  logDerivation(project, supercard);
  project.edit(breakdown, '', (document) => setWhy(document, supercard.id, why));
}
