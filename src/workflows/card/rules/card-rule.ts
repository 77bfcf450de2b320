import { type Flag, flag, type RuleDescription } from '../../../engine/findings.ts';
import type { Fields } from '../../shared/examples.ts';
import type { Block, Card } from '../documents/card.ts';
import { isFrom } from '../documents/versions.ts';
import type { Supercard } from '../supercard.ts';
import { CARD_FILE, type CardRule, frontMatter } from './examples.ts';

/** A flag in the card's own file. */
export type Remark = Omit<Flag, 'file'>;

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

/** What a block says to a reader. Code is shown too, but says nothing of its own. */
export function saidIn({ passages }: Block): Block['passages'] {
  return passages.filter(({ isCode }) => !isCode);
}
