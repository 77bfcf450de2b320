import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { Label } from '../../../markdown/fields.ts';
import { fold, isBlank } from '../../../markdown/words.ts';
import { type Period, readDate } from '../../evidence/dates.ts';
import { isWeb } from '../../evidence/links.ts';
import type { Timeliness } from '../timeliness.ts';
import { type Card, type CardKind, readCards, type Unreadable } from './cards.ts';

export const TIERS = ['L1', 'L2', 'L3', 'L4'] as const;
export type Tier = (typeof TIERS)[number];

export const MATCHES = ['full', 'partial', 'reference', 'none'] as const;
export type Match = (typeof MATCHES)[number];

export const MATCH_MARKS: Record<Match, string> = {
  full: '✅ Full match',
  partial: '⚠️ Partial overlap',
  reference: '📎 Reference only',
  none: '❌ No match',
};

export const TIMELINESS_MARKS: Record<Timeliness, string> = {
  valid: '✅ Currently valid',
  needs_verification: '⚠️ Needs verification',
  outdated: '❌ Outdated (reference only)',
};

const LABELS = {
  title: { name: 'Title', spellings: /^(title|name)$/ },
  link: { name: 'Link', spellings: /^(links?|urls?|source|path|reference|source (url|link))$/ },
  tier: { name: 'Tier', spellings: /^(source )?(tier|level)$/ },
  published: {
    name: 'Publication Date',
    spellings: /^(publication date|published|date|date published|updated|last updated)$/,
  },
  accessed: { name: 'Accessed', spellings: /^(date )?accessed$/ },
  status: { name: 'Timeliness Status', spellings: /^timeliness( status)?$/ },
  version: { name: 'Version Info', spellings: /^version( info)?$/ },
  audience: { name: 'Target Audience', spellings: /^(target )?audience$/ },
  match: { name: 'Research Boundary Match', spellings: /^(research )?(boundary )?match$/ },
  summary: { name: 'Summary', spellings: /^(summary|what it .*|used for|notes?|key content|description)$/ },
  questions: { name: 'Related Sub-question', spellings: /^(related )?sub ?questions?$/ },
  raw: { name: 'Raw Archive', spellings: /^raw archive$/ },
} satisfies Record<string, Label>;

export type SourceField = keyof typeof LABELS;

export const SOURCE_CARDS: CardKind<SourceField> = {
  word: 'Source',
  title: '# Source Registry',
  labels: LABELS,
  telling: ['link', 'tier'],
  read: new WeakMap(),
};

export interface Source {
  id: number;
  file: string;
  line: number;
  card: Card<SourceField>;
  title: string;
  /** Addresses, or paths in the project. */
  links: string[];
  /** Absent when the registry has a tier that the method does not know. */
  tier: Tier | undefined;
  published: Period | undefined;
  claimedTimeliness: Timeliness | undefined;
  version: string | undefined;
  audience: string | undefined;
  match: Match | undefined;
  summary: string;
  /** As written: ids such as `Q2`, or a sub-question's words. */
  questions: string;
  /** The reader cannot check it: it is private, or behind a login. */
  limited: boolean;
}

export const readSources = once((document: Document): { sources: Source[]; unreadable: Unreadable[] } => {
  const { cards, unreadable } = readCards(document, SOURCE_CARDS);
  return { sources: cards.map(toSource), unreadable };
});

function toSource(card: Card<SourceField>): Source {
  const { id, file, line, fields, caption } = card;
  const text = (key: SourceField): string | undefined => (isBlank(fields[key]?.text) ? undefined : fields[key]?.text);
  const all = [caption, ...Object.values(fields)];
  const where = fields.link ?? caption;
  const web = [where, ...all].map(({ links }) => links.filter(isWeb)).find((links) => links.length > 0) ?? [];
  const local = [...where.links.filter((link) => !isWeb(link)), ...localPaths(where.text)];
  const tier =
    /\bL ?([1-4])\b/i.exec(fields.tier?.text ?? caption.text)?.[1] ?? /^[1-4]$/.exec(fields.tier?.text ?? '')?.[0];

  return {
    id,
    file,
    line,
    card,
    title: text('title') ?? (caption.text || where.text),
    links: [...new Set(where.links.some(isWeb) || local.length === 0 ? web : local)],
    tier: TIERS[Number(tier) - 1],
    published: readDate(fields.published?.text ?? ''),
    claimedTimeliness: readTimeliness(fields.status?.text ?? ''),
    version: text('version'),
    audience: text('audience'),
    match: readMatch(fields.match?.text ?? ''),
    summary: text('summary') ?? '',
    questions: text('questions') ?? '',
    limited: all.some((part) => /\[(limited source|login required)\]/i.test(part.text)),
  };
}

function localPaths(text: string): string[] {
  const quoted = text.split('`').filter((_, index) => index % 2 === 1);
  const bare = text.replace(/ \[(limited source|login required)\]$/i, '');
  return quoted.length > 0 ? quoted.filter((part) => /[./]/.test(part)) : /^[^\s:]+\.\w+$/.test(bare) ? [bare] : [];
}

function readMatch(text: string): Match | undefined {
  const words = fold(text);
  if (/^(no|none|not|mismatch\w*|complete\w* mismatch\w*|out(side)?)\b/.test(words) || text.startsWith('❌'))
    return 'none';
  if (/\breference\b/.test(words) || text.startsWith('📎')) return 'reference';
  if (/\bpartial/.test(words) || text.startsWith('⚠')) return 'partial';
  return /^(full|yes|match)/.test(words) || text.startsWith('✅') ? 'full' : undefined;
}

function readTimeliness(text: string): Timeliness | undefined {
  if (/outdated|❌/i.test(text)) return 'outdated';
  if (/verif|⚠/i.test(text)) return 'needs_verification';
  return /valid|current|✅/i.test(text) ? 'valid' : undefined;
}
