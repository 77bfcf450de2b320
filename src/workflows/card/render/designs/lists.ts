import type { Item, PartOf } from '../../documents/block/parts.ts';
import type { Span } from '../../documents/block/spans.ts';
import { inline } from '../inline.ts';
import { type Content, html } from '../markup.ts';
import type { Design, Setting } from './design.ts';
import { drawing, flow, itemText } from './flow.ts';

export function numbered(look: string, { items, start = 1 }: PartOf<'list'>, setting: Setting): Content {
  const row = (item: Item, index: number): Content =>
    html`<li><span class="mark" aria-hidden="true">${start + index}</span><div>${itemText(item, setting)}</div></li>`;
  return html`<ol class="rows ${look}" start="${start}">${items.map(row)}</ol>`;
}

export const processFlow = drawing('list', (list, setting) => numbered('steps', list, setting));

export const principles = drawing('list', (list, setting) => numbered('ruled ranks', list, setting));

export const antiPattern = drawing('list', ({ items }, setting) => {
  // Drawn, since many fonts lack the sign.
  const cross = html`<svg class="mark" viewBox="0 0 18 18" aria-hidden="true"><path d="M4 4l10 10M14 4L4 14"/></svg>`;
  return html`<ul class="rows ruled crosses">${items.map((item) => html`<li>${cross}<div>${itemText(item, setting)}</div></li>`)}</ul>`;
});

export const checklist = drawing('list', ({ items }, setting) => {
  const row = ({ spans, parts, checked }: Item): Content =>
    html`<li>${spans.length > 0 && html`<label><input type="checkbox"${checked && html` checked`}><span>${inline(spans)}</span></label>`}${flow(parts, setting)}</li>`;
  return html`<ul class="ruled checks">${items.map(row)}</ul>`;
});

export const flashcards: Design = drawing('table', ({ rows }) => {
  const pairs = rows.map(
    ({ cells: [question = [], ...answer] }) => html`<div><dt>${inline(question)}</dt><dd>${joined(answer)}</dd></div>`,
  );
  return html`<dl class="ruled pairs">${pairs}</dl>`;
});

/** Cells beyond those that a design expects still show. */
export function joined(cells: Span[][]): Content {
  return cells.filter((cell) => cell.length > 0).map((cell, index) => [index > 0 && ' · ', inline(cell)]);
}
