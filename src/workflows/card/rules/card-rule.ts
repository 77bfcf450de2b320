import { type Flag, flag, type Rule, type RuleDescription } from '../../../engine/findings.ts';
import type { Fields } from '../../shared/examples.ts';
import type { Block, Card } from '../documents/card.ts';
import { isFrom } from '../documents/versions.ts';
import type { Supercard } from '../supercard.ts';

export type CardRule = Rule<Supercard>;

/** A flag in the card's own file. */
export type Remark = Omit<Flag, 'file'>;

export const EXAMPLE_ID = 'CARD-2026-06-01-rain';
export const CARD_FILE = `30-CARDS/${EXAMPLE_ID}--draft.md`;
export const BREAKDOWN_FILE = '60-RESEARCH/BREAKDOWN-rain.md';
export const NAMES_REPORT = { research_report: BREAKDOWN_FILE };

export function frontMatter(values: Fields): string {
  const lines = Object.entries(values).map(([key, value]) => `${key}: ${value}\n`);
  return lines.length > 0 ? `---\n${lines.join('')}---\n` : '';
}

export function block(type: string, body: string, beat = 3, label = ''): string {
  return `## Beat ${beat}\n\`BLOCK-${type}\`${label && ` · ${label}`}\n\n${body}\n`;
}

export const COVER = block('loft-card', '> **Your roof is a reservoir.**', 1);
export const TEXT = block('standard-text', '**Cover the barrel.** Light feeds algae.');

interface Definition extends Omit<RuleDescription, 'example'> {
  /** The first version whose cards it applies to. */
  since?: string;
  example: { bad: string; good: string; metadata?: Fields; beside?: Fields };
  check(card: Card, supercard: Supercard): Remark[];
}

export function cardRule({ since = '3.0', example, why, check, ...rule }: Definition): CardRule {
  const opening = frontMatter({ ...(since !== '3.0' && { frozen_at_version: since }), ...example.metadata });
  // Front matter in an example joins the opening.
  const opened = (text: string): string => (opening + text).replace('\n---\n---\n', '\n');
  return {
    ...rule,
    why: since === '3.0' ? why : `${why} From version ${since}.`,
    step: 'card',
    example: { file: CARD_FILE, bad: opened(example.bad), good: opened(example.good), beside: example.beside },
    check(supercard) {
      const { card, path } = supercard;
      if (!card || (since !== '3.0' && !isFrom(card.version, since))) return [];
      return check(card, supercard).map(({ line, message, fix }) => flag({ file: path, line }, message, fix));
    },
  };
}

/** "Block 4 (comparison) …" */
export function about({ number, type, line }: Block, says: string, fix: string, at = line): Remark {
  return { line: at, message: `Block ${number} (${type.id}) ${says}`, fix };
}

export function wordCount(text: string): number {
  return text.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)).length;
}
