import { Parser } from 'htmlparser2';
import type { Page } from './page.ts';

const UNSEEN = new Set(['script', 'style', 'template', 'noscript', 'title', 'svg', 'del', 's']);
const INLINE = new Set(
  'a abbr b bdi bdo cite code data dfn em font i ins kbd mark q samp small span strong sub sup time tt u var wbr'.split(
    ' ',
  ),
);
const DATE_NAMES =
  /^(article:(published|modified)_time|og:updated_time|date(published|modified)?|dc(terms)?\.(date|issued|modified)|citation_(publication_|online_)?date|last-modified)$/i;
/** A page with scripts and less text than this has not been built yet. */
const FEWEST_CHARACTERS = 200;

export function readHtml(html: string): Page {
  const parts: string[] = [];
  const unseen: { name: string; text: string }[] = [];
  const raised: { start: number; linked: boolean }[] = [];
  const dates: string[] = [];
  let title: string | undefined;
  let hasScripts = false;
  let hasEmptyRoot = false;
  let justOpenedRoot = false;

  const parser = new Parser({
    onopentag(name, attributes) {
      hasScripts ||= name === 'script';
      justOpenedRoot = /^(root|app|__next|__nuxt)$/.test(attributes.id ?? '');
      if (DATE_NAMES.test(attributes.property ?? attributes.itemprop ?? attributes.name ?? ''))
        dates.push(attributes.content ?? attributes.datetime ?? '');
      const note = raised.at(-1);
      if (note && name === 'a') note.linked = true;

      if (UNSEEN.has(name)) unseen.push({ name, text: '' });
      else if (name === 'sup') raised.push({ start: parts.length, linked: false });
      else if (!INLINE.has(name)) parts.push(/^h[1-6]$/.test(name) ? '\n# ' : '\n');
    },
    ontext(text) {
      const hidden = unseen.at(-1);
      if (hidden) hidden.text += text;
      else parts.push(text.replace(/\s+/g, ' '));
      if (text.trim()) justOpenedRoot = false;
    },
    onclosetag(name) {
      hasEmptyRoot ||= justOpenedRoot;
      justOpenedRoot = false;
      if (UNSEEN.has(name)) {
        const text = unseen.pop()?.text ?? '';
        if (name === 'title' && unseen.length === 0) title ??= text.trim();
        if (name === 'script') dates.push(...(text.match(/(?<="date(?:Published|Modified)": ?")[^"]{8,40}/g) ?? []));
      } else if (name === 'sup') {
        const { start, linked } = raised.pop() ?? { start: parts.length, linked: false };
        const text = parts.splice(start).join('');
        // A footnote's mark is no part of the sentence. An exponent is, and must not join its base.
        if (!linked && !/^\s*\[/.test(text)) parts.push(/^[-−]?\d/.test(text) ? `^${text}` : text);
      } else if (!INLINE.has(name)) parts.push('\n');
    },
  });
  parser.end(html);

  const text = parts
    .join('')
    .split('\n')
    .map((line) => line.replace(/ +/g, ' ').trim())
    .filter((line) => line !== '' && line !== '#')
    .join('\n');
  const days = dates.flatMap((date) => /^\d{4}[-/]\d\d[-/]\d\d/.exec(date)?.[0].replaceAll('/', '-') ?? []);
  const unbuilt = hasScripts && (hasEmptyRoot || text.length < FEWEST_CHARACTERS);
  return {
    kind: 'html',
    text,
    title,
    dates: [...new Set(days)].sort(),
    incomplete: unbuilt ? 'the page is built by script' : undefined,
  };
}
