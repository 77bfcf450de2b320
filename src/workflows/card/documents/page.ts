import { sha256 } from '../../../base/hash.ts';
import { withLineEnds } from '../../../markdown/edit.ts';
import { decode, encode, UTF8 } from '../../../markdown/encoding.ts';

// What can be read off a page's HTML, whichever renderer wrote it.

/** The value of an `sc:` meta tag. */
export function pageMeta(html: string, name: string): string | undefined {
  const tag = html.match(/<meta\b[^<>]*>/gi)?.find((one) => new RegExp(`name=["']?sc:${name}\\b`).test(one));
  return tag && /content=(?:"([^"]*)"|'([^']*)'|([^\s>]+))/.exec(tag)?.slice(1).join('');
}

/** Whether the page was made from these bytes, or from the same text before git or an editor saved it another way. */
export function isMadeFrom(html: string, card: Buffer): boolean {
  const declared = pageMeta(html, 'content_hash');
  const isSource = (bytes: Buffer): boolean => sha256(bytes) === declared;
  if (isSource(card)) return true;
  const { text, encoding } = decode(card);
  const texts = [text, `${text.trimEnd()}\n`].flatMap((one) => ['\n', '\r\n'].map((end) => withLineEnds(one, end)));
  return [encoding, UTF8].some((other) => texts.some((one) => isSource(encode(one, other))));
}

/** Whether two pages differ in no more than when they were made. */
export function isSamePage(a: string, b: string): boolean {
  const timeless = (html: string): string =>
    html.replace(/<meta name="sc:(rendered_at|source_commit)"[^<>]*>\s*/g, '').replaceAll('\r\n', '\n');
  return timeless(a) === timeless(b);
}

/** What a reader gets, images included, without the head that says when and from which file it was made. */
export function bodyHash(html: string): string {
  return sha256(html.slice(Math.max(0, html.indexOf('<body'))).replaceAll('\r\n', '\n'));
}

const GALLERY_LINK =
  /(?<![ \t])[ \t]*<a\b(?=[^<>]*\bhref="(?:\.\/)?cards\/)(?:[^<]|<(?!\/?a\b))*<\/a>[ \t]*(?:\r?\n)?/g;

export function linksTo(gallery: string, id: string): boolean {
  return [id, encodeURIComponent(id)].some((name) => gallery.includes(`cards/${name}.html`));
}

export function withoutLinks(gallery: string, ids: readonly string[]): string {
  return gallery.replace(GALLERY_LINK, (link: string) => (ids.some((id) => linksTo(link, id)) ? '' : link));
}

const COLOR =
  /#[0-9a-f]{3,8}\b|\b(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch))\([^)]{0,200}\)|\b(?:red|green|blue|yellow|orange|purple|pink|brown|cyan|magenta|teal|navy|gold)\b/gi;

const sheetsIn = (html: string): string[] => html.match(/<style\b[\s\S]*?(?:<\/style>|$)/gi) ?? [];

/** The colours of its styles and drawings that are not gray. */
export function colorsIn(html: string): string[] {
  const values = sheetsIn(html).flatMap((sheet) => declaredIn(sheet.replace(/\/\*[\s\S]*?(?:\*\/|$)/g, '')));
  const tags = html.match(/<[a-z][^<>]*>/gi) ?? [];
  const attributes = tags.flatMap((tag) => tag.match(/\s(?:style|fill|stroke|(?:stop-)?color)="[^"]*"/gi) ?? []);
  const painted = [...values, ...attributes].join(' ').replace(/url\([^)]*\)?/g, '');
  return [...new Set(painted.match(COLOR))].filter((color) => !isGray(color));
}

/** The values of a style sheet's declarations. What ends in `{` is a selector. */
function declaredIn(sheet: string): string[] {
  return sheet.match(/:[^;{}]*[;{}]?/g)?.filter((value) => /[;}]$/.test(value)) ?? [];
}

function isGray(color: string): boolean {
  if (color.startsWith('#')) return /^#(?:(.)\1\1.?|(..)\2\2(?:..)?)$/i.test(color);
  const [first, second, third] = color.match(/[\d.]+/g)?.map(Number) ?? [];
  if (/^rgb/i.test(color)) return first === second && second === third;
  return /^(hsl|(ok)?lch)/i.test(color) && second === 0;
}

/** The addresses that a browser would fetch to show it. */
export function resourcesIn(html: string): string[] {
  const tags = html.match(/<(?:link|script|img|iframe|video|audio|source|image)\b[^<>]*>/gi) ?? [];
  const loading = tags.filter((tag) => !/\srel="(?:canonical|alternate|author|license)"/i.test(tag));
  const ofTags = loading.flatMap((tag) => /\s(?:src|href)="([^"]*)"/i.exec(tag)?.[1] ?? []);
  const ofSheets = sheetsIn(html).flatMap((sheet) => sheet.match(/(?<=url\(["']?|@import ["'])[^"'()\s]+/gi) ?? []);
  return [...new Set([...ofTags, ...ofSheets])].filter((address) => !/^(?:data:|#|%23|$)/i.test(address));
}

/** What a reader sees, apart from code. */
export function visibleText(html: string): string {
  return html
    .replace(/<!--[\s\S]*?(?:-->|$)|<(head|style|script|pre|code)\b[\s\S]*?(?:<\/\1>|$)/gi, ' ')
    .replace(/<[^<>]*>/g, ' ')
    .replace(/\s+/g, ' ');
}
