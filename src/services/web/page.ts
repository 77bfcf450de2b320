import { isUtf8 } from 'node:buffer';
import { legacyHookDecode, normalizeEncoding } from '@exodus/bytes/encoding.js';
import sniffHtmlEncoding from 'html-encoding-sniffer';
import { readHtml } from './html.ts';
import { readPdf } from './pdf.ts';

/** What a page says, as plain text. Headings start with `# `, and a form feed ends each page of a PDF. */
export interface Page {
  kind: 'html' | 'pdf' | 'text' | 'other';
  text: string;
  title?: string | undefined;
  /** The days on which the page says that it was published or changed. */
  dates: string[];
  /** Why words may be on the page and not in `text`. */
  incomplete?: string | undefined;
}

/** `name` is the path of the file or the address. */
export async function readPage(bytes: Buffer, contentType: string, name: string, signal: AbortSignal): Promise<Page> {
  if (bytes.subarray(0, 1024).includes('%PDF-')) return readPdf(bytes, signal);
  const text = decodePage(bytes, /charset="?([\w-]+)/i.exec(contentType)?.[1]);
  if (text.includes('\0') || /^(image|audio|video)\//.test(contentType))
    return { kind: 'other', text: '', dates: [], incomplete: 'it is not text, HTML or PDF' };
  const isHtml = contentType
    ? /html/i.test(contentType)
    : /\.x?html?$/i.test(name) || /^\s*<(!doctype html|html)/i.test(text);
  if (isHtml) return readHtml(text);
  const isMarkdown = /markdown/i.test(contentType) || /\.(md|markdown)$/i.test(name);
  return {
    kind: 'text',
    text: isMarkdown ? withoutMarkup(text) : text,
    title: isMarkdown ? /^# +(.+)/m.exec(text)?.[1] : undefined,
    dates: [],
  };
}

function decodePage(bytes: Buffer, declared: string | undefined): string {
  // The standard's default is Windows-1252, but an undeclared page that is valid UTF-8 is UTF-8.
  const defaultEncoding = isUtf8(bytes) ? 'UTF-8' : 'windows-1252';
  const sniffed = sniffHtmlEncoding(bytes, {
    defaultEncoding,
    ...(declared && { transportLayerEncodingLabel: declared }),
  });
  return legacyHookDecode(bytes, normalizeEncoding(sniffed) ?? 'utf-8');
}

/** Drops what would stand between a sentence's words. Lines stay where they are. */
function withoutMarkup(markdown: string): string {
  return markdown
    .replace(/^(?:[ \t]*>)+|^[ \t]*\+ /gm, '')
    .replace(/\]\([^()\s]{0,2000}(?: "[^"\n]{0,200}")?\)|\]\[[^\]\n]{0,80}\]|\[\^[^\]\n]{1,40}\]/g, '')
    .replace(/<\/?(?:a|b|i|em|strong|code|kbd|span|br)\b[^<>\n]{0,200}>/gi, '');
}
