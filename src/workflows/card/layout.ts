import { posix } from 'node:path';
import type { Project } from '../../engine/project.ts';
import { words } from '../../markdown/words.ts';

export const RESEARCH_FOLDER = '60-RESEARCH';
export const CARDS_FOLDER = '30-CARDS';
export const SITE_FOLDER = 'docs';
export const REGISTRY_FILE = `${RESEARCH_FOLDER}/INDEX-research-reports.md`;
export const GALLERY_FILE = `${SITE_FOLDER}/index.html`;
export const ERA = 'atlas';

export const STATUSES = ['draft', 'published', 'archived'] as const;
export type Status = (typeof STATUSES)[number];

const CARD_FILE = /^card-(.+?)(?:--([a-z]+))?\.md$/;
const LONGEST_SLUG = 60;

export const breakdownId = (slug: string): string => `BREAKDOWN-${slug}`;
export const breakdownPath = (slug: string): string => `${RESEARCH_FOLDER}/${breakdownId(slug)}.md`;
export const cardPath = (id: string, status: Status): string => `${CARDS_FOLDER}/${id}--${status}.md`;
export const pagePath = (id: string): string => `${SITE_FOLDER}/cards/${id}.html`;

/** A name without the letter case that says nothing: that of its first word and extension, or of all of it. */
export function spelled(name: string): string {
  const isShouted = name === name.toUpperCase() && /\.MD$| /.test(name);
  return isShouted ? name.toLowerCase() : name.replace(/^[a-z]+|\.md$/gi, (part) => part.toLowerCase());
}

export const breakdownFile = (project: Project, slug: string): string => asSaved(project, breakdownPath(slug));
export const registryFile = (project: Project): string => asSaved(project, REGISTRY_FILE);

/** The usual name comes first, since listing a large store for each of its files would be slow. */
function asSaved({ files }: Project, path: string): string {
  return files.kind(path) ? path : files.find(posix.dirname(path), posix.basename(path));
}

/** The slug in a breakdown's path or id. A card may name some other document as its report. */
export function slugIn(reference: string): string | undefined {
  return /^BREAKDOWN-(.+?)(?:\.md)?$/i.exec(spelled(reference.split(/[/\\]/).at(-1) ?? ''))?.[1];
}

export const slugOfFile = (name: string): string | undefined => (/\.md$/i.test(name) ? slugIn(name) : undefined);

export function breakdownSlugs(project: Project): string[] {
  return project.files.names(RESEARCH_FOLDER).flatMap((name) => slugOfFile(name) ?? []);
}

/** Without accents, and with the signs that tell C from C++ and C# spelt out. */
export function topicWords(topic: string): string[] {
  const unaccented = topic.normalize('NFD').replace(/(?<=\p{Script=Latin})\p{M}+|['’]/gu, '');
  return words(unaccented.replace(/(?<=\w)\+\+/g, 'pp').replace(/(?<=\w)#/g, 'sharp'));
}

export function topicSlug(topic: string): string {
  const whole = [...topicWords(topic).join('-')];
  const cut = whole.slice(0, LONGEST_SLUG + 1).join('');
  return whole.length > LONGEST_SLUG ? cut.replace(/-[^-]*$/, '') : cut;
}

export interface CardFile {
  id: string;
  path: string;
  /** The status in its name, whatever that says. */
  suffix: string | undefined;
}

export function cardFiles(project: Project): CardFile[] {
  return project.files.names(CARDS_FOLDER).flatMap((name) => {
    const [, own, suffix] = CARD_FILE.exec(spelled(name)) ?? [];
    return own ? [{ id: `CARD-${own}`, path: `${CARDS_FOLDER}/${name}`, suffix }] : [];
  });
}

/** A card's files: one, unless someone copied it where they should have renamed it. */
export function filesOfCard(project: Project, id: string): CardFile[] {
  // The usual names come first, since listing a large store for each of its cards would be slow.
  const usual = STATUSES.map((suffix) => ({ id, path: cardPath(id, suffix), suffix }));
  const found = usual.filter(({ path }) => project.files.kind(path) === 'file');
  return found.length > 0 ? found : cardFiles(project).filter((file) => file.id === id);
}

export interface CardName {
  date: string | undefined;
  slug: string;
  /** The id without its part. */
  series: string;
  part: number | undefined;
}

export function cardName(id: string): CardName {
  const [, series = id, part] = /^(.*)-part-(\d+)$/.exec(id) ?? [];
  const [, date, slug = ''] = /^CARD-(?:(\d{4}-\d\d-\d\d)-)?(.*)$/.exec(series) ?? [];
  return { date, slug, series, part: part === undefined ? undefined : Number(part) };
}

export const partId = (series: string, part: number): string => `${series}-part-${part}`;
