import type { Version } from '../versions.ts';

export type Length = 'mini' | 'standard' | 'xl';

/** How many columns of numbers a chart takes after its labels. */
export interface Plotted {
  least: number;
  most: number;
  unsigned?: boolean;
}

export interface Entry {
  lifecycle: 'core' | 'stable' | 'experimental' | 'deprecated';
  lengths: readonly Length[];
  /** `anchor-for-density` is an anchor to the density gate alone; `structure` is neither anchor nor content. */
  role: 'anchor' | 'anchor-with-takeaway' | 'anchor-for-density' | 'content' | 'structure';
  /** Whether the rules on lead clauses and readability apply. */
  isProse?: boolean;
  /** Where that is later than the first version. */
  since?: Version;
  use: string;
  /** Its Markdown, in words. */
  shape: string;
  /** What goes under its id line. */
  example: string;
  /** What it cannot be drawn without. */
  needs: readonly ('figure' | 'paragraph' | 'quote' | 'list' | 'table' | 'code' | 'image')[];
  /** Set for charts. */
  plots?: Plotted;
}

export const EVERY_LENGTH: readonly Length[] = ['mini', 'standard', 'xl'];
export const NOT_MINI: readonly Length[] = ['standard', 'xl'];

export const ONE_VALUE: Plotted = { least: 1, most: 1 };
export const ONE_SHARE: Plotted = { least: 1, most: 1, unsigned: true };
export const TWO_VALUES: Plotted = { least: 2, most: 2 };
export const MANY_VALUES: Plotted = { least: 2, most: Number.POSITIVE_INFINITY };
