import { posix } from 'node:path';
import { DomUtils, parseDocument } from 'htmlparser2';
import type { Project } from '../../../engine/project.ts';
import { lineEndOf, withLineEnds } from '../../../markdown/edit.ts';
import { encode, UTF8 } from '../../../markdown/encoding.ts';
import { indentAt } from '../../../workspace/lines.ts';
import type { Card } from '../documents/card.ts';
import { metadataList, metadataValue } from '../documents/metadata.ts';
import { GALLERY_FILE, pagePath } from '../layout.ts';
import { html } from './markup.ts';
import { openingOf, titleOf } from './page.ts';
import { shell } from './shell.ts';
import { GALLERY } from './styles/canvas.ts';
import { optionsOf, tokens } from './styles/tokens.ts';

type Element = NonNullable<ReturnType<typeof DomUtils.findOne>>;

const DATED = /CARD-(\d{4}-\d\d-\d\d)[^/]{0,999}\.html?$/;
const LABEL = html`<h2 class="section-label eyebrow">Cards</h2>`;

/** Lists a card in the gallery, or renews its entry. Every other byte stays, whoever wrote the gallery. */
export function updateGallery(project: Project, card: Card, page = pagePath(card.id)): void {
  const { text, encoding } = project.text(GALLERY_FILE) ?? { text: '', encoding: UTF8 };
  const href = posix.relative(posix.dirname(GALLERY_FILE), page).split('/').map(encodeURIComponent).join('/');
  project.files.write(GALLERY_FILE, encode(withEntry(text.trim() ? text : emptyGallery(), card, href), encoding));
}

function emptyGallery(): string {
  const body = html`<header><h1>Supercards</h1></header>\n${LABEL}\n`;
  const styles = tokens('3.8.0', optionsOf('3.8.0')) + GALLERY;
  return shell({ title: 'Supercards', language: 'en', meta: {}, styles, body });
}

function withEntry(gallery: string, card: Card, href: string): string {
  const elements = DomUtils.findAll(
    () => true,
    parseDocument(gallery, { withStartIndices: true, withEndIndices: true }).children,
  );
  const start = (element: Element): number => element.startIndex ?? 0;
  const end = (element: Element): number => (element.endIndex ?? 0) + 1;
  const splice = (from: number, to: number, text: string): string =>
    gallery.slice(0, from) + withLineEnds(text, lineEndOf(gallery)) + gallery.slice(to);

  const links = elements.filter(({ name }) => name === 'a');
  const tiles = links.filter((link) => hasClass(link, 'card-link'));
  const entries = tiles.length > 0 ? tiles : links.filter((link) => dateOf(link) && itemOf(link) !== link);
  const own = entries.find(({ attribs }) => posix.normalize(attribs.href ?? '') === href);
  // A plain link is in its author's words.
  if (own && tiles.length === 0) return gallery;
  if (own) return splice(start(own), end(own), entryOf(card, href, own, indentAt(gallery, start(own))));

  const date = DATED.exec(href)?.[1] ?? metadataValue(card.metadata, 'created');
  const older = entries.find((entry) => (dateOf(entry) ?? '9') <= date);
  const neighbour = older ?? entries.at(-1);
  if (neighbour) {
    const item = itemOf(neighbour);
    const indent = indentAt(gallery, start(item));
    const link =
      tiles.length > 0 ? entryOf(card, href, undefined, indent) : html`<a href="${href}">${titleOf(card)}</a>`.source;
    const entry = item === neighbour ? link : `<li>${link}</li>`;
    return older
      ? splice(start(item), start(item), `${entry}\n${indent}`)
      : splice(end(item), end(item), `\n${indent}${entry}`);
  }

  const label = elements.find(
    (one) => hasClass(one, 'section-label') && /^cards$/i.test(DomUtils.textContent(one).trim()),
  );
  if (label) {
    const indent = indentAt(gallery, start(label));
    return splice(end(label), end(label), `\n${indent}${entryOf(card, href, undefined, indent)}`);
  }
  const closings = ['main', 'body'].map(
    (name) => [...gallery.matchAll(new RegExp(`</${name}\\s*>`, 'gi'))].at(-1)?.index,
  );
  const foot = closings.find((index) => index !== undefined) ?? gallery.length;
  return splice(foot, foot, `${LABEL.source}\n${entryOf(card, href, undefined, '')}\n`);
}

function entryOf(card: Card, href: string, previous: Element | undefined, indent: string): string {
  const value = (key: string): string => metadataValue(card.metadata, key);
  // A blurb that someone wrote into the gallery outlives a new render. One that came from the card follows the card.
  const written =
    previous &&
    DomUtils.findOne((one) => hasClass(one, 'card-desc') && !('data-from-card' in one.attribs), previous.children);
  const kept = !value('summary') && written && DomUtils.textContent(written).trim();
  const blurb = kept || value('summary') || openingOf(card);
  const edition = `v${card.version.replace(/\.\d+$/, '')} ${value('lifecycle')}`.trim();
  const tags = metadataList(card.metadata, 'tags').map((tag, index) => [
    index > 0 && html`<i>, </i>`,
    html`<span>${tag}</span>`,
  ]);
  const lines = [
    html`<h3 class="card-title">${titleOf(card)}</h3>`,
    html`<div class="card-meta">${card.id}<i> · </i>${[value('length'), edition].filter(Boolean).join(' · ')}</div>`,
    blurb && html`<div class="card-desc"${!kept && html` data-from-card`}>${blurb}</div>`,
    tags.length > 0 && html`<div class="card-meta card-tags">${tags}</div>`,
  ];
  return html`<a class="card-link" href="${href}">${lines.map((line) => line && html`\n${indent}  ${line}`)}\n${indent}</a>`
    .source;
}

function hasClass({ attribs }: Element, name: string): boolean {
  return attribs.class?.split(/\s+/).includes(name) ?? false;
}

function dateOf({ attribs }: Element): string | undefined {
  return DATED.exec(attribs.href ?? '')?.[1];
}

/** The list item that holds a link, or the link itself. */
function itemOf(link: Element): Element {
  const { parent } = link;
  return parent && 'name' in parent && parent.name === 'li' ? parent : link;
}
