import type { Rule } from '../../../engine/findings.ts';
import type { Fields } from '../../shared/examples.ts';
import type { Supercard } from '../supercard.ts';

// The pieces from which rules build their examples.

export type CardRule = Rule<Supercard>;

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

export const prose = (body: string, beat?: number): string => block('standard-text', body, beat);
export const takeaway = (beat?: number): string => block('key-takeaway', '**Catch the rain.**', beat);

export const COVER = block('loft-card', '> **Your roof is a reservoir.**', 1);
export const TEXT = prose('**Cover the barrel.** Light feeds algae.');
export const TERM = block('definition', '**Butt:** a barrel.');

/** A card with a breakdown of two facts. */
export const RESEARCH = {
  metadata: NAMES_REPORT,
  beside: {
    [BREAKDOWN_FILE]:
      '## Beat 2 — Evidence\n- [F1] A shed sheds 120 litres. [S1]\n- [F2] "Catch it where it falls." [S1]\n',
  },
};
export const aboutSheds = (body: string): string => prose(`**Sheds shed water.** ${body}`);
