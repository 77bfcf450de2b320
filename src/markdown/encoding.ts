import { isUtf8 } from 'node:buffer';
import { windows1252fromString, windows1252toString } from '@exodus/bytes/single-byte.js';

export interface Encoding {
  name: 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';
  bom: boolean;
}

export const UTF8: Encoding = { name: 'utf-8', bom: false };
const BOM = '\uFEFF';

export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const name = detect(bytes);
  const text = toText(bytes, name);
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding: { name, bom } };
}

export function encode(text: string, { name, bom }: Encoding): Buffer {
  if (name === 'windows-1252') return Buffer.from(windows1252fromString(text.replace(/\P{ASCII}/gu, fitCodePage)));
  const bytes = Buffer.from(bom ? BOM + text : text, name === 'utf-8' ? 'utf8' : 'utf16le');
  return name === 'utf-16be' ? bytes.swap16() : bytes;
}

function detect(bytes: Buffer): Encoding['name'] {
  if (bytes.length >= 2 && bytes.length % 2 === 0) {
    // Without a byte-order mark, UTF-16 shows in the zero half of its first, ASCII, character.
    const [first, second] = bytes;
    if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
    if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  }
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

function toText(bytes: Buffer, name: Encoding['name']): string {
  if (name === 'windows-1252') return windows1252toString(bytes);
  if (name === 'utf-8') return bytes.toString('utf8');
  return (name === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

/** What the code page lacks becomes a character reference, which Markdown reads as the same character. */
function fitCodePage(character: string): string {
  try {
    windows1252fromString(character);
    return character;
  } catch {
    return `&#${character.codePointAt(0)};`;
  }
}
