import { Refusal } from '../../../base/refusal.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { updateRunFile } from '../../../engine/run-file.ts';
import { takeStep } from '../../../engine/take-step.ts';
import { setSection } from '../../../markdown/edit.ts';
import { keysOf } from '../../../markdown/fields.ts';
import { findSection } from '../../../markdown/query.ts';
import { count, oneLine, sameText } from '../../../markdown/words.ts';
import { bullets, field, inline, prose } from '../../../markdown/write.ts';
import { sectionText } from '../../shared/sections.ts';
import { type Breakdown, claimsIn, markFacts } from '../documents/breakdown.ts';
import { beatSection, newBreakdown, PARTS } from '../documents/breakdown-parts.ts';
import { addToSection } from '../documents/columns.ts';
import { type MetadataValues, metadataValue, setMetadata } from '../documents/metadata.ts';
import { breakdownFile, breakdownId, ERA, slugIn } from '../layout.ts';
import { WORKFLOW } from '../settings.ts';
import { endExtension, holdExtension, refuseIfHeld } from '../store/extension.ts';
import { formFor, namedBreakdown, ownerOf, register, setReportMetadata } from '../store/reports.ts';
import type { Supercard } from '../supercard.ts';
import { cardWorkflow } from '../workflow.ts';
import { addRecords, type Batches } from './records.ts';

const PROSE = ['brief', 'synthesis', 'contested', 'open_questions', 'assessment'] as const;
const LISTS = { log: PARTS.log, framings: beatSection(1), takeaways: beatSection(7) };
/** These stand among the facts, and are the author's own words. */
const LABELS = { log: undefined, framings: 'Framing', takeaways: 'Takeaway' };
const REJECTIONS_LISTED = 12;

export type WriteBreakdown = Batches &
  Partial<Record<(typeof PROSE)[number], string | undefined>> &
  Partial<Record<keyof typeof LISTS, string[] | undefined>> & {
    more?: boolean | undefined;
    report?: string | undefined;
    run?: string | undefined;
  };

export function writeBreakdown(project: Project, call: WriteBreakdown): Outcome {
  const { report, run, more, ...content } = call;
  const hasContent = Object.values(content).some((given) => given !== undefined);
  if (report !== undefined && run === undefined && !hasContent) return recount(project, report);

  return takeStep(project, cardWorkflow, 'breakdown', call, (supercard) => {
    const slug = supercard.report ?? '';
    const path = breakdownFile(project, slug);
    if (report !== undefined && (slugIn(report) ?? report) !== slug)
      throw new Refusal(
        `This card’s report is ${slug}.`,
        'Leave `report` out, or choose another with card_search_registry.',
      );
    if (!supercard.breakdown && !hasContent)
      throw new Refusal(
        `There is no text for ${path}. Nothing was written.`,
        'Pass the research, or write that file and call again.',
      );
    refuseIfHeld(project, supercard.breakdown, supercard.id);

    project.keepingCopy(path, () => writeProse(project, supercard, path, call));
    project.edit(path, '', markFacts);
    const { summary, rejected } = addRecords(project, path, call);
    completeMetadata(project, namedBreakdown(project, slug), supercard, call);
    const breakdown = namedBreakdown(project, slug);
    const isHeld = keepOrRelease(project, supercard, breakdown, more === true || rejected.length > 0);
    return {
      summary: [
        `${hasContent ? 'Saved' : 'Checked'} ${path}, and its row in the registry: ${totalsOf(breakdown)}.`,
        ...summary,
        ...(isHeld ? ['It stays locked until a call without `more` goes through.'] : []),
      ],
      data: { file: path, rejected: rejected.slice(0, REJECTIONS_LISTED) },
    };
  });
}

function totalsOf({ sources, facts, quotes, numbers }: Breakdown): string {
  const lists = { source: sources, fact: facts, quotation: quotes, number: numbers };
  return Object.entries(lists)
    .map(([name, list]) => count(list.length, name))
    .join(', ');
}

/** For a report that no run is at work on. */
function recount(project: Project, name: string): Outcome {
  const breakdown = namedBreakdown(project, name);
  completeMetadata(project, breakdown);
  register(project, breakdown.slug);
  return { summary: [`Recounted ${breakdown.document.path}, and brought its row in the registry into line.`] };
}

function writeProse(
  project: Project,
  { breakdown, place, mode, report = '' }: Supercard,
  path: string,
  call: WriteBreakdown,
): void {
  if (!breakdown) {
    const topic = place.topic ?? report;
    project.write(path, newBreakdown(formFor(project, 'breakdown'), topic, startingMetadata(project, report, topic)));
  }
  // The server knows these two lines of the brief.
  const known = Object.entries({ 'Mode(s) anticipated': mode, 'Source posture': place.posture })
    .filter(([label, value]) => value && !call.brief?.includes(label))
    .map(([label, value]) => `\n- **${label}.** ${value}`);

  for (const part of PROSE) {
    const text = call[part]?.trim();
    const body = text && prose(text) + (part === 'brief' ? known.join('') : '');
    if (body) project.edit(path, '', (document) => [setSection(document, PARTS[part], body)]);
  }
  for (const list of keysOf(LISTS)) addBullets(project, path, list, call[list] ?? []);
}

function addBullets(project: Project, path: string, list: keyof typeof LISTS, texts: string[]): void {
  const [name, label] = [LISTS[list], LABELS[list]];
  project.edit(path, '', (document) => {
    const section = findSection(document, name.spellings);
    const there = section ? claimsIn(document, section) : [];
    const fresh = [...new Set(texts.map(oneLine))].filter(
      (text) =>
        text && !there.some((claim) => sameText(claim.text.replace(/^(\[F\d+\] )?((Framing|Takeaway): )?/, ''), text)),
    );
    const added = label ? fresh.map((text) => field(label, inline(text))).join('\n') : bullets(fresh);
    return fresh.length > 0 ? [addToSection(document, name, added)] : [];
  });
}

function startingMetadata(project: Project, slug: string, topic: string): MetadataValues {
  const { today } = project;
  const counts = { modes_derived: '', derived_cards: '', source_count: 0 };
  return {
    id: breakdownId(slug),
    type: 'breakdown',
    topic,
    slug,
    era: ERA,
    owner: ownerOf(project),
    created: today,
    updated: today,
    status: 'active',
    ...counts,
  };
}

/** Fills in what the metadata lacks. A pass of research also dates it, and may change its confidence. */
function completeMetadata(project: Project, breakdown: Breakdown, pass?: Supercard, call?: WriteBreakdown): void {
  const { slug, metadata, document } = breakdown;
  const title = document.sections[0]?.title.replace(/^BREAKDOWN\W+/, '');
  const all = {
    ...startingMetadata(project, slug, pass?.place.topic ?? title ?? slug),
    confidence: confidenceOf(breakdown),
  };
  const missing = Object.entries(all).filter(([key]) => !metadataValue(metadata, key));
  const old = pass?.research === 'new' ? pass.place.supersedes : undefined;
  const values = {
    ...Object.fromEntries(missing),
    ...(pass && { updated: project.today }),
    ...((call?.assessment ?? call?.facts) && { confidence: all.confidence }),
    ...(old && { supersedes: breakdownId(old) }),
  };
  const form = metadata.form ?? formFor(project, 'breakdown');
  project.edit(document.path, '', (current) => setMetadata(current, values, form));
  if (old && project.files.kind(breakdownFile(project, old))) {
    setReportMetadata(project, old, { status: 'superseded' });
    register(project, old);
  }
}

/** The level that the assessment opens with or, where it names none, that of the facts. */
function confidenceOf({ document, facts }: Breakdown): string {
  const opening = /^(?:overall|confidence|is|\W)*(high|mixed|medium|low)\b/i.exec(
    sectionText(document, PARTS.assessment),
  );
  if (opening?.[1]) return opening[1].toLowerCase().replace('medium', 'mixed');
  const share = (level: string): number =>
    facts.filter(({ confidence }) => confidence === level).length / (facts.length || 1);
  if (share('high') === 1) return 'high';
  return share('low') > 0.5 || facts.length === 0 ? 'low' : 'mixed';
}

/** Says whether the run still holds the lock. */
function keepOrRelease(
  project: Project,
  { id, research, place }: Supercard,
  breakdown: Breakdown,
  goesOn: boolean,
): boolean {
  if (research === 'extend' && goesOn) {
    holdExtension(project, breakdown, id);
    return true;
  }
  endExtension(project, breakdown);
  // From here on the run only reads the report, and a later pass by another run is no work of its own.
  if (research === 'extend') updateRunFile(project, WORKFLOW, id, { place: { ...place, research: 'reuse' } });
  return false;
}
