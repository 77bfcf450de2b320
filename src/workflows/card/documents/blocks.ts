import { keysOf } from '../../../markdown/fields.ts';
import { comparative } from './library/comparative.ts';
import { definitional } from './library/definitional.ts';
import { distributional } from './library/distributional.ts';
import { editorial } from './library/editorial.ts';
import type { Entry } from './library/entry.ts';
import { numeric } from './library/numeric.ts';
import { sequential } from './library/sequential.ts';
import { structural } from './library/structural.ts';

export type { Length, Plotted } from './library/entry.ts';

/** In the order of precedence: where several blocks fit, the earlier family wins, and standard-text comes last. */
const FAMILIES = { numeric, comparative, sequential, distributional, definitional, structural, editorial };

export type Family = keyof typeof FAMILIES;
export type BlockId = { [Name in Family]: keyof (typeof FAMILIES)[Name] }[Family];

export interface BlockType extends Entry {
  /** Without the prefix `BLOCK-`. */
  id: BlockId;
  family: Family;
}

const ALIASES = new Map([
  ['hook', 'loft-card'],
  ['card-in-hero', 'loft-card'],
]);

const ENTRIES: Record<BlockId, Entry> = {
  ...numeric,
  ...comparative,
  ...sequential,
  ...distributional,
  ...definitional,
  ...structural,
  ...editorial,
};

export const BLOCKS: readonly BlockType[] = keysOf(FAMILIES).flatMap((family) =>
  keysOf(ENTRIES).flatMap((id) => (id in FAMILIES[family] ? [{ ...ENTRIES[id], id, family }] : [])),
);

/** By an id as someone wrote it, with or without its prefix. */
export function findBlockType(written: string): BlockType | undefined {
  const name = written
    .trim()
    .toLowerCase()
    .replace(/^block-/, '');
  return BLOCKS.find(({ id }) => id === (ALIASES.get(name) ?? name));
}

export function blockType(id: BlockId): BlockType {
  const type = findBlockType(id);
  if (!type) throw new Error(`The block library lacks ${id}.`);
  return type;
}
