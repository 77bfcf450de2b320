import { fold } from '../../markdown/words.ts';
import type { Length } from './documents/blocks.ts';
import { cardName } from './layout.ts';

export const MODES = ['summary', 'briefing', 'deep-dive', 'reference'] as const;
export type Mode = (typeof MODES)[number];
export const DEFAULT_MODE: Mode = 'briefing';

export const POSTURES = ['user-supplied', 'research-from-scratch'] as const;
export const LENGTHS = ['mini', 'standard', 'xl'] as const;

export interface Band {
  least: number;
  most: number;
}

export const BUDGETS: Record<Length, { blocks: Band; anchors: Band }> = {
  mini: { blocks: { least: 5, most: 8 }, anchors: { least: 2, most: 3 } },
  standard: { blocks: { least: 10, most: 14 }, anchors: { least: 3, most: 5 } },
  xl: { blocks: { least: 18, most: 25 }, anchors: { least: 5, most: 8 } },
};

export interface ModeTargets {
  depth: 'light' | 'moderate' | 'heavy';
  /** The usual one first. */
  lengths: [Length, ...Length[]];
  beats: number[];
  /** The share of the breakdown's facts to keep, in percent: the method's figure with its tolerance. */
  facts: Band;
  favours: string;
  redundancy: string;
}

export const ALL_BEATS = [1, 2, 3, 4, 5, 6, 7];

export const TARGETS: Record<Mode, ModeTargets> = {
  summary: {
    depth: 'light',
    lengths: ['mini', 'standard'],
    beats: [1, 2, 3, 6, 7],
    facts: { least: 15, most: 33 },
    favours: 'key-takeaway, stat-callout, definition and checklist',
    redundancy: 'cut whatever the point does not rest on',
  },
  briefing: {
    depth: 'moderate',
    lengths: ['standard'],
    beats: ALL_BEATS,
    facts: { least: 35, most: 65 },
    favours: 'one or two blocks a beat',
    redundancy: 'cut a block that restates another',
  },
  'deep-dive': {
    depth: 'heavy',
    lengths: ['xl'],
    beats: ALL_BEATS,
    facts: { least: 80, most: 100 },
    favours: 'several blocks a beat, with a full Comparison and Counter',
    redundancy: 'the hardest: length comes from distinct content alone',
  },
  reference: {
    depth: 'heavy',
    lengths: ['xl'],
    beats: ALL_BEATS,
    facts: { least: 55, most: 85 },
    favours: 'table, faq, numbered-principle, section-divider and definition',
    redundancy: 'cut restatement, but repeat a structure where that helps to navigate',
  },
};

export const isWithin = (amount: number, { least, most }: Band): boolean => amount >= least && amount <= most;
export const bandText = ({ least, most }: Band): string => `${least}–${most}`;

/** The lengths that a card may have, the usual one first. A series may also be cut into standard parts. */
export function lengthsFor({ id, mode }: { id: string; mode: Mode | undefined }): readonly [Length, ...Length[]] {
  if (!mode) return LENGTHS;
  const { lengths } = TARGETS[mode];
  const isPart = cardName(id).part !== undefined;
  return isPart && !lengths.includes('standard') ? [...lengths, 'standard'] : lengths;
}

export function readMode(text: string | undefined): Mode | undefined {
  return MODES.find((mode) => fold(mode) === fold(text ?? ''));
}

type Cues = Partial<Record<Mode, RegExp>>;

const NAMED: Cues = {
  summary: /\bsummary\b/,
  briefing: /\bbriefing\b/,
  'deep-dive': /\bdeep ?dive\b/,
  reference: /\b(reference|cheat ?sheet)\b/,
};

/** "Explain" and "break down" only ask for the default, so any other cue wins: "explain everything about tides". */
const IMPLIED: Cues = {
  summary: /\b(summari[sz]e|tl ?dr|quick|quickly|gist)\b/,
  'deep-dive': /\b(fully understand|master|everything (there is to know )?about)\b/,
  reference: /\bcome back to\b/,
};

/** The mode that a request names or implies. The topic's own words, as in "quick sort", imply none. */
export function inferMode(request: string, topic: string): Mode {
  const asked = ` ${fold(request)} `.replace(` ${fold(topic)} `, ' ');
  const earliest = (cues: Cues): Mode | undefined =>
    MODES.map((mode) => ({ mode, at: cues[mode]?.exec(asked)?.index ?? -1 }))
      .filter(({ at }) => at >= 0)
      .sort((a, b) => a.at - b.at)[0]?.mode;
  return earliest(NAMED) ?? earliest(IMPLIED) ?? DEFAULT_MODE;
}
