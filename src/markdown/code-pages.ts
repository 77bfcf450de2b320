import { createSinglebyteDecoder, createSinglebyteEncoder } from '@exodus/bytes/single-byte.js';
import { type CodePage, MULTI_BYTE } from '../workspace/code-page-names.ts';
import { onDemand } from '../workspace/on-demand.ts';

const multiByte = onDemand(() => import('@exodus/bytes/multi-byte.js'));

export interface Codec {
  decode(bytes: Buffer): string;
  /** What the code page lacks becomes a character reference, which Markdown and HTML read as the same character. */
  encode(text: string): Buffer;
}

export function codecOf(name: CodePage): Codec {
  const [decoder, encoder] = MULTI_BYTE.some((other) => other === name)
    ? [multiByte().createMultibyteDecoder(name, true), multiByte().createMultibyteEncoder(name)]
    : [createSinglebyteDecoder(name, true), createSinglebyteEncoder(name)];
  const has = (character: string): boolean => {
    try {
      // Shift_JIS takes a yen sign, and gives back a backslash.
      return decoder(encoder(character)) === character;
    } catch {
      return false;
    }
  };
  const fit = (character: string): string => (has(character) ? character : reference(character));
  return {
    decode: (bytes) => decoder(bytes),
    encode: (text) => Buffer.from(encoder(text.replace(/\P{ASCII}/gu, fit))),
  };
}

export function reference(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

/** Markdown itself resolves references neither in code nor in front matter. */
export function withoutReferences(text: string): string {
  return text.replace(/\\[\\&]|&#(\d{3,6});/g, (written, code) =>
    Number(code) > 0x7f ? String.fromCodePoint(Number(code)) : written,
  );
}
