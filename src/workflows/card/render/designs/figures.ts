import type { PartOf } from '../../documents/block/parts.ts';
import { figureOf } from '../../documents/block/shape.ts';
import { plain } from '../../documents/block/spans.ts';
import { inline } from '../inline.ts';
import { type Content, html } from '../markup.ts';
import { most, widthOf } from '../measure.ts';
import type { Design } from './design.ts';
import { around, drawing, itemText } from './flow.ts';
import { joined } from './lists.ts';

/** The stylesheet sets a long figure smaller, by its width in ems, rather than break it. */
function ems(texts: string[]): number {
  return most([1, ...texts.map((text) => widthOf(text, { size: 1.08 }))]);
}

function figure({ spans }: PartOf<'paragraph'>): Content {
  return html`<p class="figure" style="--ems:${ems([plain(spans)])}">${inline(spans)}</p>`;
}

export const statCallout: Design = ({ parts }, setting) => around(parts, figureOf(parts), setting, figure);

export const annotatedPoint: Design = ({ parts }, setting) =>
  parts.map((part) => {
    if (part.kind !== 'list') return around([part], figureOf(parts), setting, figure);
    return html`<ul class="notes">${part.items.map((item) => html`<li>${itemText(item, setting)}</li>`)}</ul>`;
  });

export const statGrid = drawing('table', ({ rows }) => {
  const widest = ems(rows.map(({ cells: [value = []] }) => plain(value)));
  const columns = rows.length % 3 === 0 && widest <= 4.6 ? 3 : 2;
  const cells = rows.map(
    ({ cells: [value = [], ...caption] }) => html`<div><dt>${inline(value)}</dt><dd>${joined(caption)}</dd></div>`,
  );
  return html`<dl class="stats" style="--columns:${columns};--ems:${widest}">${cells}</dl>`;
});
