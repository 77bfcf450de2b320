import { once } from '../../base/memo.ts';
import { readable } from '../../base/refusal.ts';
import { type Answer, answersFor } from '../../engine/judgments.ts';
import type { Project } from '../../engine/project.ts';
import { runFilePath } from '../../engine/run-file.ts';
import type { RunContext } from '../../engine/workflow.ts';
import { decode } from '../../markdown/encoding.ts';
import type { Config } from '../../workspace/config.ts';
import { evidenceIn } from '../evidence/evidence.ts';
import type { Citing } from '../evidence/rules.ts';
import { citedSources } from './cited.ts';
import { type Breakdown, hashWithout } from './documents/breakdown.ts';
import { type Card, readCard } from './documents/card.ts';
import { metadataValue } from './documents/metadata.ts';
import { isMadeFrom, linksTo } from './documents/page.ts';
import { DEFAULT_VERSION, type Version } from './documents/versions.ts';
import {
  type CardFile,
  cardFiles,
  cardName,
  cardPath,
  filesOfCard,
  GALLERY_FILE,
  pagePath,
  registryFile,
  slugIn,
} from './layout.ts';
import { type Mode, readMode } from './modes.ts';
import { cardSettings, WORKFLOW } from './settings.ts';
import { type Delivery, readDelivery } from './store/delivery.ts';
import { openBreakdown } from './store/reports.ts';

export const RESEARCH_DECISIONS = ['reuse', 'extend', 'new'] as const;
export const JUDGED_STEP = 'gates';

export interface Page {
  html: string;
  /** Made from the card as it is now. */
  isFresh: boolean;
  /** Linked from the gallery. */
  isListed: boolean;
}

/** All that the files say about one card. */
export interface Supercard extends RunContext, Citing {
  today: string;
  settings: ReturnType<typeof cardSettings>;
  severities: Config['rules'];
  /** Whether card_start began it. A card that was there before owes no search, and may lack its breakdown. */
  isStarted: boolean;
  research: (typeof RESEARCH_DECISIONS)[number] | undefined;
  mode: Mode | undefined;
  version: Version;

  /** The slug of its breakdown. */
  report: string | undefined;
  breakdown: Breakdown | undefined;
  /** The path of the store's registry. */
  registry: string;

  files: CardFile[];
  path: string;
  card: Card | undefined;
  status: string;
  /** What judgments and the approval are bound to. */
  hash: string;
  answers: Answer[];
  /** Every part of its series with its id, in order. A card by itself is its only part. */
  series: { id: string; card: Card }[];

  page: Page | undefined;
  delivery: Delivery | undefined;
}

export function readSupercard(project: Project, run: RunContext, files = filesOfCard(project, run.id)): Supercard {
  const { id, place, round, decisions } = run;
  const path = files[0]?.path ?? cardPath(id, 'draft');
  const card = openCard(project, path);
  const declared = (key: string): string => (card ? metadataValue(card.metadata, key) : '');
  const report = slugIn(declared('research_report')) ?? place.report;
  const breakdown = report === undefined ? undefined : openBreakdown(project, report);
  const hash = card ? cardHash(card) : '';

  return {
    id,
    place,
    round,
    decisions,
    today: project.today,
    settings: cardSettings(project),
    severities: project.config.rules,
    isStarted: place.topic !== undefined,
    research: RESEARCH_DECISIONS.find((decision) => decision === place.research),
    mode:
      readMode(declared('mode')) ??
      readMode(round?.terms.mode) ??
      breakdown?.derivations.find((entry) => entry.card === id)?.mode,
    version: card?.version ?? place.version ?? DEFAULT_VERSION,
    report,
    breakdown,
    registry: registryFile(project),
    evidence: evidenceIn(project),
    cited: breakdown ? citedSources(project, breakdown) : [],
    files,
    path,
    card,
    status: declared('status') || (files[0]?.suffix ?? 'draft'),
    hash,
    answers: answersFor(project, run, JUDGED_STEP, hash),
    series: card ? seriesOf(project, id, card) : [],
    page: readPage(project, id, path),
    delivery: readDelivery(project, id),
  };
}

export function openCard(project: Project, path: string): Card | undefined {
  const document = project.written(path);
  return document && readCard(document, project.surroundings.parser);
}

export const cardHash = once(({ document, notes, metadata }: Card): string =>
  hashWithout(document, [notes, metadata.entries.get('status')]),
);

function seriesOf(project: Project, id: string, own: Card): Supercard['series'] {
  const { series, part } = cardName(id);
  if (part === undefined) return [{ id, card: own }];
  return cardFiles(project)
    .map((file) => ({ ...file, name: cardName(file.id) }))
    .filter(({ name }) => name.series === series && name.part !== undefined)
    .sort((a, b) => Number(a.name.part) - Number(b.name.part))
    .flatMap((file) => {
      const card = readable(() => openCard(project, file.path));
      return card ? [{ id: file.id, card }] : [];
    });
}

const asText = once((bytes: Buffer): string => decode(bytes).text);

function readHtml(project: Project, path: string): string | undefined {
  const bytes = project.files.read(path);
  return bytes && asText(bytes);
}

function readPage(project: Project, id: string, path: string): Page | undefined {
  const html = readHtml(project, pagePath(id));
  const card = project.files.read(path);
  if (html === undefined || !card) return undefined;
  return { html, isFresh: isMadeFrom(html, card), isListed: linksTo(readHtml(project, GALLERY_FILE) ?? '', id) };
}

/** Published, with nothing left to push or to wait for. */
export function isOut({ status, delivery }: Supercard): boolean {
  return status === 'published' && !delivery;
}

/** On the remote, whether or not its page has been seen live. */
export function isPushed({ status, delivery }: Supercard): boolean {
  return status === 'published' && (delivery?.pushed ?? true);
}

/** Archived, or with a page that is current and on its way nowhere. Other tools leave such cards named as drafts. */
export function isShelved(project: Project, id: string): boolean {
  const shelved = readable(() => {
    const [file] = filesOfCard(project, id);
    if (!file) return false;
    if (file.suffix === 'archived') return true;
    if (file.suffix !== 'published' && project.files.kind(runFilePath(WORKFLOW, id))) return false;
    const [page, card] = [pagePath(id), file.path].map((path) => project.files.read(path));
    return page && card && isMadeFrom(asText(page), card) && !readDelivery(project, id);
  });
  return shelved ?? false;
}
