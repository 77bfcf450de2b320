import { firstPart, type Part, type PartOf } from '../../documents/block/parts.ts';
import { plain, type Span, splitLead, trimmed } from '../../documents/block/spans.ts';
import { inline } from '../inline.ts';
import { type Content, classes, html } from '../markup.ts';
import type { Design } from './design.ts';
import { around, drawing, flow } from './flow.ts';

/** A paragraph after a quotation that is longer than this comments on it, and is body text. */
const ATTRIBUTION_WORDS = 14;

export const plainText: Design = ({ parts }, setting) => flow(parts, setting);

/** A design that sets apart the bold run with which a paragraph opens. */
function leading(draw: (lead: Span[], rest: Span[]) => Content): Design {
  return ({ parts }, setting) => {
    const paragraphs = parts.filter((part) => part.kind === 'paragraph');
    const main = paragraphs.find(({ spans }) => spans[0]?.bold) ?? paragraphs[0];
    return around(parts, main, setting, ({ spans }) => {
      const { lead, rest } = splitLead(spans);
      // Punctuation that follows the run stays with it.
      const [first, ...others] = rest;
      const [mark = ''] = (lead.length > 0 && /^[.,:;!?]+/.exec(first?.text ?? '')) || [];
      if (!first || !mark) return draw(lead, trimmed(rest));
      return draw(
        [...lead, { text: mark, bold: true }],
        trimmed([{ ...first, text: first.text.slice(mark.length) }, ...others]),
      );
    });
  };
}

export const definition = leading(
  (term, meaning) => html`<p>${term.length > 0 && html`<dfn>${inline(term)}</dfn> `}${inline(meaning)}</p>`,
);

export const keyTakeaway = leading((lead, rest) => {
  const [statement, support] = lead.length > 0 ? [lead, rest] : [rest, []];
  return html`<p class="statement">${inline(statement)}</p>${support.length > 0 && html`<p>${inline(support)}</p>`}`;
});

export const divider = leading((name, line) => {
  const kicker = plain(name).replace(/:$/, '');
  if (!kicker || line.length === 0) return html`<h2>${kicker || inline(line)}</h2>`;
  return html`<p class="kicker">${kicker}</p><h2>${inline(line)}</h2>`;
});

export const faq: Design = ({ parts }, setting) =>
  parts.map((part) =>
    part.kind === 'heading' ? flow([part], setting) : html`<div class="answer">${flow([part], setting)}</div>`,
  );

export const equation = drawing('code', ({ text }) => html`<pre class="formula">${text}</pre>`);

export const loft: Design = ({ parts }, setting) => {
  const hook = firstPart(parts, 'quote');
  const box = (boxed: readonly Part[]): Content =>
    boxed.length > 0 && html`<div class="box">${flow(boxed, setting)}</div>`;
  return hook
    ? around(parts, hook, setting, (quote) => box(quote.parts))
    : [box(parts.slice(0, 1)), flow(parts.slice(1), setting)];
};

export function quotation(look: 'pulled' | 'cited'): Design {
  return ({ parts }, setting) => {
    const quote = firstPart(parts, 'quote');
    const next = quote && parts[parts.indexOf(quote) + 1];
    const by =
      next?.kind === 'paragraph' && plain(next.spans).split(' ').length <= ATTRIBUTION_WORDS ? next : undefined;
    const others = parts.filter((part) => part !== by);
    return around(others, quote, setting, (main) => {
      const words = curled(main);
      const [first] = words;
      const spans = first?.kind === 'paragraph' ? first.spans : [];
      const looks = classes(look, plain(spans).startsWith('“') && 'hung', spans.some(({ bold }) => bold) && 'stressed');
      return html`<figure${looks}><blockquote>${flow(words, setting)}</blockquote>${by && html`<figcaption>${inline(by.spans)}</figcaption>`}</figure>`;
    });
  };
}

/** Straight marks around a whole quotation become typographic ones. */
function curled({ parts }: PartOf<'quote'>): Part[] {
  return parts.map((part) => {
    if (part.kind !== 'paragraph' || !/^"[^"]*"$/.test(plain(part.spans))) return part;
    const curl = (text: string, index: number): string =>
      (index === 0 ? text.replace('"', '“') : text).replace('"', '”');
    return { ...part, spans: part.spans.map((span, index) => ({ ...span, text: curl(span.text, index) })) };
  });
}
