import { posix } from 'node:path';
import querystring from 'node:querystring';
import { Refusal } from '../../../base/refusal.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import { clip } from '../../../markdown/words.ts';
import type { Files } from '../../../workspace/files.ts';
import type { PartOf } from '../documents/block/parts.ts';

const SIGNATURES: [RegExp, string][] = [
  [/^\x89PNG/, 'image/png'],
  [/^\xFF\xD8\xFF/, 'image/jpeg'],
  [/^GIF8/, 'image/gif'],
  [/^RIFF.{4}WEBP/s, 'image/webp'],
  [/^.{4}ftypavi[fs]/s, 'image/avif'],
  // Inside an `img`, an SVG runs no script and loads nothing.
  [/^(\xEF\xBB\xBF)?\s*<(svg[\s>]|[?!].*<svg[\s>])/s, 'image/svg+xml'],
];

/** Turns a card's images into `data:` addresses, and keeps a flag for each that it cannot. */
export class Images {
  readonly flags: Flag[] = [];

  constructor(
    private readonly files: Files,
    private readonly card: string,
  ) {}

  address({ url, line }: PartOf<'image'>): string | undefined {
    try {
      const bytes = this.read(url);
      const type = SIGNATURES.find(([signature]) => signature.test(bytes.toString('latin1', 0, 2048)))?.[1];
      if (type) return `data:${type};base64,${bytes.toString('base64')}`;
      throw new Refusal(`${clip(url, 60)} is not an image.`, 'Use a PNG, JPEG, GIF, WebP, AVIF or SVG file.');
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.flags.push(
        flag({ file: this.card, line }, `${error.reason} The page shows its description instead.`, error.fix),
      );
      return undefined;
    }
  }

  private read(url: string): Buffer {
    const [, base64] = /^data:image\/[\w+.-]+;base64,(.*)$/is.exec(url) ?? [];
    if (base64) return Buffer.from(base64, 'base64');
    const fix = 'Put the image in the project, and give its path from the card’s folder.';
    if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(url))
      throw new Refusal(`${clip(url, 60)} is not a local file, and a card loads nothing.`, fix);
    const path = querystring.unescape(url);
    const found = [posix.join(posix.dirname(this.card), path), posix.join('.', path)].find(
      (one) => this.files.kind(one) === 'file',
    );
    const bytes = found && this.files.read(found);
    if (!bytes) throw new Refusal(`There is no image at "${clip(url, 60)}".`, fix);
    return bytes;
  }
}
