import { Refusal } from '../../../base/refusal.ts';
import { type Outcome, onward } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { readRunFile, runFolderNames, updateRunFile } from '../../../engine/run-file.ts';
import { pickRun } from '../../../engine/runs.ts';
import { takeStep, type Written } from '../../../engine/take-step.ts';
import type { Terms } from '../../../engine/workflow.ts';
import { clip, count } from '../../../markdown/words.ts';
import { type Breakdown, markFacts } from '../documents/breakdown.ts';
import { breakdownFile, breakdownPath, cardFiles, cardName } from '../layout.ts';
import { WORKFLOW } from '../settings.ts';
import { EXTENDING, endExtension, holdExtension, refuseIfHeld } from '../store/extension.ts';
import { namedBreakdown, register } from '../store/reports.ts';
import { type Match, searchReports } from '../store/search.ts';
import type { Supercard } from '../supercard.ts';
import { cardWorkflow } from '../workflow.ts';

export interface SearchRegistry {
  query?: string | undefined;
  decision?: Supercard['research'];
  report?: string | undefined;
  run?: string | undefined;
}

const MATCHES_SHOWN = 5;

export function searchRegistry(project: Project, call: SearchRegistry): Outcome {
  const id = call.run ?? awaitingSearch(project);
  if (id === undefined && !call.decision) {
    if (call.query?.trim()) return listed(project, call.query, searchReports(project, call.query));
    throw new Refusal('There is nothing to search for.', 'Pass `query`, or call card_start first.');
  }

  const run = pickRun(project, cardWorkflow, id);
  const topic = run.place.topic ?? cardName(run.id).slug;
  const query = call.query?.trim() || topic;
  // The topic is always searched too, so that no wording of the query can hide its report.
  const found = [...new Set([topic, query])].flatMap((text) => searchReports(project, text));
  const matches = [...new Map(found.map((match) => [match.slug, match])).values()];

  const isOpen = !run.docs.card && run.docs.research === undefined;
  const decision = call.decision ?? (isOpen && matches.length === 0 ? 'new' : undefined);
  const shown = call.decision ? { summary: [] } : listed(project, query, matches);
  if (!decision) {
    const ask = 'Read the closest, then call again with `decision` and its slug as `report`.';
    return onward(run, { ...shown, summary: [...shown.summary, ...(isOpen ? [ask] : [])] }, 'search');
  }

  return takeStep(project, cardWorkflow, 'search', { run: run.id }, (supercard) => {
    const summary =
      decision === 'new'
        ? startAnew(project, supercard, call.report)
        : takeUp(project, supercard, decision, call.report ?? evidentSlug(matches));
    return { summary: [...shown.summary, ...summary], data: { ...shown.data, decision } };
  });
}

/** The one run that has not searched yet. Only folder names are read, since the store may be large. */
function awaitingSearch(project: Project): string | undefined {
  const started = runFolderNames(project).filter((name) => name.startsWith('CARD-'));
  const written = new Set(started.length > 0 ? cardFiles(project).map(({ id }) => id) : []);
  const waiting = started.filter((id) => {
    const place = written.has(id) ? {} : readRunFile(project, WORKFLOW, id).place;
    return place.topic !== undefined && place.research === undefined;
  });
  return waiting.length === 1 ? waiting[0] : undefined;
}

function listed(project: Project, query: string, matches: Match[]): Written {
  const shown = matches.slice(0, MATCHES_SHOWN);
  const lines = shown.map((match) => matchLine(project, match));
  const cut = matches.length > shown.length ? `; the closest ${shown.length}, which more words would narrow` : '';
  const lead = `${count(matches.length, 'report matches', 'reports match')} "${clip(query, 60)}"${cut}.`;
  const where = shown.length > 0 ? [`Each is ${breakdownPath('<slug>')}.`] : [];
  return {
    summary: [lead, ...lines, ...where],
    data: { matches: shown.map(({ slug }) => slug), total: matches.length },
  };
}

function matchLine(project: Project, { slug, row, isSameTopic }: Match): string {
  const listed = row && [row.cell('status'), `${row.cell('sources')} sources`, row.cell('modes'), row.cell('updated')];
  const traits = [
    isSameTopic && 'same topic',
    ...(listed ?? ['not in the registry']),
    !project.files.kind(breakdownFile(project, slug)) && 'its file is missing',
  ];
  const topic = row ? `: ${clip(row.cell('topic'), 70)}` : '';
  return `- ${clip(slug, 70)}${topic} (${clip(traits.filter(Boolean).join('; '), 110)})`;
}

function evidentSlug(matches: Match[]): string {
  const match = matches.length === 1 ? matches[0] : matches.find(({ isSameTopic }) => isSameTopic);
  if (match) return match.slug;
  throw new Refusal('No one report is evident.', 'Pass its slug as `report`, or decide on "new".');
}

function takeUp(project: Project, supercard: Supercard, decision: 'reuse' | 'extend', name: string): string[] {
  const breakdown = namedBreakdown(project, name);
  const { slug, status, document } = breakdown;
  refuseIfHeld(project, breakdown, supercard.id);
  decide(project, supercard, { research: decision, report: slug });

  const marks = markFacts(document).length;
  project.edit(document.path, '', markFacts);
  if (decision === 'extend') holdExtension(project, breakdown, supercard.id);
  else endExtension(project, breakdown);
  const isLeftOver = status === EXTENDING && supercard.research !== 'extend';
  return [
    decision === 'extend'
      ? `${document.path} is now locked for extending.`
      : `Reusing ${document.path}: no new research is needed.`,
    ...(isLeftOver
      ? ['A pass on it was left unfinished, and no running server holds it. What that pass added is kept.']
      : []),
    ...(/superseded|archived/.test(status) ? [`Mind that it was marked ${status}.`] : []),
    ...(marks > 0 ? [`Marked ${count(marks, 'cited claim')} in it with [F#].`] : []),
  ];
}

function startAnew(project: Project, supercard: Supercard, replaces: string | undefined): string[] {
  const old = replaces === undefined ? undefined : namedBreakdown(project, replaces);
  refuseIfHeld(project, old, supercard.id);
  const chosenBefore = supercard.research === 'new' ? supercard.report : undefined;
  const slug = chosenBefore ?? freeSlug(project, supercard.place.slug ?? cardName(supercard.id).slug);
  decide(project, supercard, {
    research: 'new',
    report: slug,
    ...(old && old.slug !== slug && { supersedes: old.slug }),
  });
  return [`The research goes into ${breakdownPath(slug)}${old ? `, which will supersede ${old.slug}` : ''}.`];
}

function freeSlug(project: Project, base: string): string {
  let slug = base;
  for (let suffix = 2; project.files.kind(breakdownFile(project, slug)); suffix++) slug = `${base}-${suffix}`;
  return slug;
}

function decide(project: Project, supercard: Supercard, choice: Terms): void {
  const { id, card, report, breakdown, research, place } = supercard;
  if (card && choice.report !== report)
    throw new Refusal(`${id} is written from ${report}.`, 'Start another card to use another report.');
  if (research === 'extend' && choice.report !== report) release(project, breakdown, id);
  const { supersedes: _, ...kept } = place;
  updateRunFile(project, WORKFLOW, id, { place: { ...kept, ...choice } });
}

function release(project: Project, breakdown: Breakdown | undefined, run: string): void {
  if (!breakdown) return;
  refuseIfHeld(project, breakdown, run);
  endExtension(project, breakdown);
  register(project, breakdown.slug);
}
