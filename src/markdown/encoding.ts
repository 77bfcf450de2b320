import { isUtf8 } from 'node:buffer';
import type { CodePage } from '../workspace/code-page-names.ts';
import { codecOf } from './code-pages.ts';

type Unicode = 'utf-8' | 'utf-16le' | 'utf-16be';

export interface Encoding {
  name: Unicode | CodePage;
  bom: boolean;
}

export interface Decoded {
  /** As saved, less the byte-order mark. */
  text: string;
  encoding: Encoding;
}

export const UTF8: Encoding = { name: 'utf-8', bom: false };
const BOM = '\uFEFF';

/** Takes any bytes, and what is not Unicode for the code page. `readText` is the reader that doubts the result. */
export function decode(bytes: Buffer, codePage: CodePage = 'windows-1252'): Decoded {
  const name = utf16Order(bytes) ?? (isUtf8(bytes) ? 'utf-8' : codePage);
  const text = isUnicode(name) ? unicodeText(bytes, name) : codecOf(name).decode(bytes);
  const bom = text.startsWith(BOM);
  return { text: bom ? text.slice(1) : text, encoding: { name, bom } };
}

export function encode(text: string, { name, bom }: Encoding): Buffer {
  const marked = bom ? BOM + text : text;
  if (!isUnicode(name)) return codecOf(name).encode(marked);
  const bytes = Buffer.from(marked, name === 'utf-8' ? 'utf8' : 'utf16le');
  return name === 'utf-16be' ? bytes.swap16() : bytes;
}

export function isUnicode(name: Encoding['name']): name is Unicode {
  return name.startsWith('utf-');
}

function unicodeText(bytes: Buffer, name: Unicode): string {
  if (name === 'utf-8') return bytes.toString('utf8');
  return (name === 'utf-16be' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

function utf16Order(bytes: Buffer): Unicode | undefined {
  if (bytes.length % 2 === 1) return undefined;
  const [first, second] = bytes;
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const zero = bytes.indexOf(0);
  if (zero < 0 || isPlainStart(bytes.subarray(0, Math.max(0, zero - 1)))) return undefined;

  // Without a mark, only the right order gives text with spaces or line ends, in any script.
  const lead = spacesAs(bytes, 'utf-16le') - spacesAs(bytes, 'utf-16be');
  if (lead !== 0) return lead > 0 ? 'utf-16le' : 'utf-16be';
  // A single word shows it in the zero half of an ASCII character.
  if (first !== 0 && second === 0) return 'utf-16le';
  return first === 0 && second !== 0 ? 'utf-16be' : undefined;
}

/** PowerShell's `>>` adds UTF-16 to whatever is there. */
function isPlainStart(start: Buffer): boolean {
  return start.includes(' ') && start.includes('\n') && isUtf8(start);
}

/** None for what is no text in that order, so that binary data keeps being hashed by its bytes. */
function spacesAs(bytes: Buffer, order: Unicode): number {
  const text = unicodeText(bytes, order);
  return /[^\P{Cc}\t\r\n]|\p{Cs}/u.test(text) ? 0 : text.replace(/[^ \r\n]+/g, '').length;
}
