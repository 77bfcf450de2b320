import { firstPart, type Item, type Part, type PartOf } from '../../documents/block/parts.ts';
import { inline } from '../inline.ts';
import { type Content, html } from '../markup.ts';
import type { Design, Setting } from './design.ts';
import { table } from './table.ts';

/** Parts in their plain look. Whatever a design does not draw itself comes here, so nothing is dropped. */
export function flow(parts: readonly Part[], setting: Setting): Content {
  return parts.map((part) => plainPart(part, setting));
}

/** The parts in their order, with one of them drawn by the block's design. */
export function around<Main extends Part>(
  parts: readonly Part[],
  main: Main | undefined,
  setting: Setting,
  draw: (main: Main) => Content,
): Content {
  return parts.map((part) => (main && part === main ? draw(main) : plainPart(part, setting)));
}

/** A design that draws the block's first part of one kind. */
export function drawing<Kind extends Part['kind']>(
  kind: Kind,
  draw: (part: PartOf<Kind>, setting: Setting) => Content,
): Design {
  return ({ parts }, setting) => around(parts, firstPart(parts, kind), setting, (part) => draw(part, setting));
}

function plainPart(part: Part, setting: Setting): Content {
  switch (part.kind) {
    case 'paragraph':
      return html`<p>${inline(part.spans)}</p>`;
    case 'heading':
      return html`<h2>${inline(part.spans)}</h2>`;
    case 'quote':
      return html`<blockquote>${flow(part.parts, setting)}</blockquote>`;
    case 'list': {
      const items = part.items.map((item) => html`<li>${itemText(item, setting)}</li>`);
      return part.start === undefined ? html`<ul>${items}</ul>` : html`<ol start="${part.start}">${items}</ol>`;
    }
    case 'table':
      return table(part, setting);
    case 'code':
      // It may scroll, so the keyboard must reach it.
      return html`<pre tabindex="0"><code>${part.text}</code></pre>`;
    case 'image':
      return html`<figure>${picture(part, setting)}</figure>`;
  }
}

export function itemText({ spans, parts }: Item, setting: Setting): Content {
  return [inline(spans), flow(parts, setting)];
}

export function picture(image: PartOf<'image'>, { images }: Setting, over?: Content): Content {
  const address = images.address(image);
  if (!address) return html`<div class="picture absent">${image.alt}</div>`;
  return html`<div class="picture"><img src="${address}" alt="${image.alt}">${over}</div>`;
}
