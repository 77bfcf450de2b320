import type { CodePage } from '../workspace/code-page-names.ts';
import { CONFIG_FILE } from '../workspace/config.ts';
import { damaged, lineAt } from '../workspace/lines.ts';
import { type Decoded, decode, encode, isUnicode } from './encoding.ts';

export interface TextFile extends Decoded {
  path: string;
  /** Whether it was taken for Windows-1252 with nothing to say so. */
  isGuessed: boolean;
}

export const NAME_THE_CODE_PAGE = `Save it as UTF-8, or name its code page as \`encoding\` in ${CONFIG_FILE}`;

// What Windows-1252 makes of other scripts: its unused codes, long runs of accents, and the lead bytes of kana.
const NOT_WESTERN = /[\x80-\x9F]|(?![^À-ÿ]{4})[¡-ÿ]{4}|(?:[‚ƒ].){3}/;
// The well-formed sequences of UTF-8, in bytes, and else one stray byte.
const SEQUENCE = /[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}|[\x80-\xFF]/g;

/** A file's text. Bytes that would be misread, or changed by an edit elsewhere in the file, are refused by line. */
export function readText(path: string, bytes: Buffer, codePage?: CodePage): TextFile {
  const { text, encoding } = decode(bytes, codePage);
  const zero = text.indexOf('\0');
  if (zero >= 0) {
    const cause = 'is not a text file, or is only partly in UTF-16 or UTF-32';
    throw damaged(path, lineAt(text, zero), cause, 'Save it as plain text, in UTF-8.');
  }
  const file = { path, text, encoding, isGuessed: !codePage && !isUnicode(encoding.name) };
  if (isUnicode(encoding.name)) return file;

  refuseDamagedUtf8(path, bytes);
  if (codePage) refuseOtherCodePage(file, bytes);
  else refuseOtherScript(file);
  return file;
}

function refuseDamagedUtf8(path: string, bytes: Buffer): void {
  const raw = bytes.toString('latin1');
  let evidence = raw.startsWith('\xEF\xBB\xBF') ? Number.POSITIVE_INFINITY : 0;
  let stray: number | undefined;
  // A code page forms a short sequence by chance now and then, and a long one hardly ever.
  for (const { 0: sequence, index } of raw.matchAll(SEQUENCE)) {
    const isSound = sequence.length > 1 && !bytes.toString('utf8', index, index + sequence.length).includes('\uFFFD');
    evidence += isSound ? sequence.length - 1 : -1;
    if (!isSound) stray ??= index;
  }
  if (evidence <= 0 || stray === undefined) return;
  const cause = `is UTF-8 with a stray byte, 0x${bytes[stray]?.toString(16).toUpperCase()}`;
  throw damaged(path, lineAt(raw, stray), cause, 'Type that character again, and save the file as UTF-8.');
}

function refuseOtherCodePage({ path, text, encoding }: TextFile, bytes: Buffer): void {
  const again = encode(text, encoding);
  if (again.equals(bytes)) return;
  const line = lineAt(
    bytes.toString('latin1'),
    bytes.findIndex((byte, index) => byte !== again[index]),
  );
  throw damaged(path, line, `is neither UTF-8 nor plain ${encoding.name}`, `${NAME_THE_CODE_PAGE}.`);
}

function refuseOtherScript({ path, text }: TextFile): void {
  const odd = text.search(NOT_WESTERN);
  if (odd < 0) return;
  const fix = `${NAME_THE_CODE_PAGE}, such as "windows-1251", "shift_jis" or "gbk".`;
  throw damaged(path, lineAt(text, odd), 'is not UTF-8, and its code page is not known', fix);
}
