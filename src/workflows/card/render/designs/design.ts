import type { Block } from '../../documents/card.ts';
import type { Version } from '../../documents/versions.ts';
import type { Images } from '../images.ts';
import type { Content } from '../markup.ts';

/** What a block is drawn in. */
export interface Setting {
  version: Version;
  images: Images;
}

/** Draws what follows a block's eyebrow and subhead. */
export type Design = (block: Block, setting: Setting) => Content;
