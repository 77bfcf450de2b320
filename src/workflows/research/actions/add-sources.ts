import { z } from 'zod';
import { applying, grouped } from '../../../base/lists.ts';
import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { isBlank, oneLine } from '../../../markdown/words.ts';
import { inline } from '../../../markdown/write.ts';
import { projectPath } from '../../../workspace/paths.ts';
import { readDate } from '../../evidence/dates.ts';
import { isWeb, linkKey } from '../../evidence/links.ts';
import { mapDefined } from '../../shared/sections.ts';
import { nextNumber, type Values } from '../documents/cards.ts';
import { citationOf } from '../documents/facts.ts';
import { questionNumbers } from '../documents/framing.ts';
import {
  MATCH_MARKS,
  MATCHES,
  SOURCE_CARDS,
  type Source,
  type SourceField,
  TIERS,
  TIMELINESS_MARKS,
} from '../documents/sources.ts';
import type { Research } from '../research.ts';
import { timelinessOf } from '../support.ts';
import { research } from '../workflow.ts';
import { Entries, withCorrections } from './entries.ts';

export const sourceRecord = z.strictObject({
  title: z.string(),
  link: z.string().describe('URL or project file'),
  tier: z.enum(TIERS),
  published: z.string().optional().describe('YYYY-MM-DD'),
  version: z.string().optional(),
  audience: z.string().describe('Whom or what it is about'),
  match: z.enum(MATCHES).describe('With the boundary'),
  summary: z.string(),
  questions: z.array(z.int()).optional().describe('Sub-question numbers'),
  access: z.enum(['public', 'login', 'limited']).optional(),
  raw: z.string().optional().describe('Text to archive'),
  id: z.int().optional().describe('To correct one: send just what changes'),
});

type SourceRecord = z.infer<typeof sourceRecord>;

export interface AddSources extends StepCall {
  sources?: unknown[] | undefined;
}

const TIME_ZONE_GRACE_MS = 86_400_000;
const ACCESS_MARKS = { public: '', login: ' [login required]', limited: ' [limited source]' };

export function addSources(project: Project, call: AddSources): Outcome {
  return takeStep(project, research, 'sources', call, (docs) => {
    const known = new Map(
      docs.sources.toReversed().flatMap(({ id, links }) => links.map((link) => [linkKey(link), id] as const)),
    );
    const entries = new Entries(SOURCE_CARDS, docs.layout.files.sources);
    const accepted = new Map<number, SourceRecord>();
    const current = (id: number): object | undefined => accepted.get(id) ?? asRecord(docs.source(id));
    const moved = new Map<Source, string>();
    // A number that a fact cites in vain must not come to mean some other source.
    let next = nextNumber([...docs.sources.map(({ id }) => id), ...docs.facts.flatMap(({ sources }) => sources)]);

    const rejected = eachRecord(call.sources ?? [], withCorrections('Source', sourceRecord, current), (record) => {
      const link = checkedLink(project, record);
      check(docs, record);
      const same = known.get(linkKey(link)) ?? unlinked(docs, record.title)?.id;
      if (record.id !== undefined && same !== undefined && same !== record.id)
        throw new BadRecord(`that link is Source #${same} already.`);

      const id = record.id ?? same ?? next++;
      const old = docs.source(id);
      const values = {
        ...toValues(docs, { published: accepted.get(id)?.published, ...record }, link, old),
        questions: withQuestions(entries.valuesOf(id)?.questions ?? inline(old?.questions ?? ''), record.questions),
        raw: archiveRaw(project, docs, id, record.raw),
      };
      entries.add(record.title, { id, old: old?.card, values });
      known.set(linkKey(link), id);
      accepted.set(id, record);
      if (old?.links.length && values.link) moved.set(old, link);
    });
    for (const [source, link] of moved) relinkFacts(project, docs, source, link);
    return entries.save(project, call.sources, rejected);
  });
}

/** A fact's card repeats the link of its source. */
function relinkFacts(project: Project, { facts }: Research, source: Source, link: string): void {
  const [before, now] = [citationOf(source), citationOf({ id: source.id, links: [link] })];
  const citing = facts.filter(({ sources }) => before !== now && sources.includes(source.id));
  for (const [file, lines] of grouped(
    citing.map(({ card }) => [card.file, card.fields.source?.line ?? card.line] as const),
  ))
    project.edit(file, '', (document) =>
      lines.map((line) => ({ line, end: line, text: document.lines[line - 1]?.replace(before, () => now) })),
    );
}

/** A private source has no link, and is known by its title. */
function unlinked({ sources }: Research, title: string): Source | undefined {
  return sources.find((source) => source.links.length === 0 && source.title === oneLine(title));
}

/** A source stays linked to the sub-questions of earlier calls and rounds. */
function withQuestions(linked: string, numbers: number[] = []): string | undefined {
  const added = [...new Set(numbers)].filter((number) => !questionNumbers(linked).includes(number));
  return applying(linked, ...added.map((number) => `Q${number}`)).join(', ') || undefined;
}

function asRecord(source: Source | undefined): object | undefined {
  if (!source) return undefined;
  const { title, links, tier, audience, match, summary, limited, card } = source;
  const link = links[0] ?? card.fields.link?.text.replace(/ \[[\w ]+\]$/, '');
  return { title, link, tier, audience, match, summary, ...(limited && links.length === 0 && { access: 'limited' }) };
}

function check(docs: Research, record: SourceRecord): void {
  const { match, published = '', questions = [] } = record;
  if (match === 'none')
    throw new BadRecord(
      'a source outside the boundary is not included. If it serves as an analogy, pass match "reference".',
    );
  const empty = (['title', 'audience', 'summary'] as const).find((key) => isBlank(record[key]));
  if (empty) throw new BadRecord(`\`${empty}\` is empty.`);

  const date = readDate(published);
  if (!isBlank(published) && !date)
    throw new BadRecord(`"${published}" is not a date with one meaning. Write YYYY-MM-DD, YYYY-MM or YYYY.`);
  if (date && Date.parse(date.from) - Date.parse(docs.today) > TIME_ZONE_GRACE_MS)
    throw new BadRecord(`${published} is in the future.`);

  const numbers = docs.framing?.subQuestions.map(({ number }) => number) ?? [];
  const unknown = questions.find((number) => !numbers.includes(number));
  if (unknown === undefined) return;
  const fix =
    numbers.length > 0 ? `They are ${numbers.join(', ')}.` : 'Leave `questions` out until the question is framed.';
  throw new BadRecord(`there is no sub-question ${unknown}. ${fix}`);
}

function checkedLink(project: Project, { link, access }: SourceRecord): string {
  const given = oneLine(link);
  if (isWeb(given)) {
    if (!URL.canParse(given)) throw new BadRecord(`"${given}" is not a valid address.`);
    const url = new URL(given);
    if (url.username || url.password)
      throw new BadRecord('the address holds credentials. Leave them out, and pass access "login".');
    return url.href;
  }
  if (project.files.holds(given) === 'file') return projectPath(project.files.root, given);
  if (access === 'limited' && given) return given;
  throw new BadRecord(
    `"${given}" is neither an http(s) address nor a file in the project. For a private source, pass access "limited".`,
  );
}

function toValues(docs: Research, record: SourceRecord, link: string, old: Source | undefined): Values<SourceField> {
  const published = record.published === undefined ? old?.published : readDate(record.published);
  const undated = old ? undefined : 'not stated';
  const access = record.access ?? (old?.limited ? 'limited' : 'public');
  const isSameLink =
    old?.card.form === 'card' &&
    record.access === undefined &&
    old.links.some((other) => linkKey(other) === linkKey(link));
  return {
    title: inline(record.title),
    link: isSameLink ? undefined : linkMarkdown(link) + ACCESS_MARKS[access],
    tier: record.tier,
    published: isBlank(record.published) ? undated : inline(record.published ?? ''),
    accessed: old?.card.fields.accessed ? undefined : docs.today,
    status: TIMELINESS_MARKS[timelinessOf(docs, { published, links: [link] })],
    version: mapDefined(record.version, inline),
    audience: inline(record.audience),
    match: MATCH_MARKS[record.match],
    summary: inline(record.summary),
  };
}

function linkMarkdown(link: string): string {
  if (isWeb(link)) return `<${link}>`;
  return /^[^`]+\.\w+$/.test(link) ? `\`${link}\`` : inline(link);
}

function archiveRaw(project: Project, { layout }: Research, id: number, raw: string | undefined): string | undefined {
  if (!raw?.trim()) return undefined;
  const name = `raw/source_${id}.md`;
  const path = `${layout.researchFolder}/${name}`;
  project.keepingCopy(path, () => project.write(path, raw.replaceAll('\0', '')));
  return `\`${name}\``;
}
