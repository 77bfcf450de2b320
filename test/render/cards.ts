import { DomUtils, parseDocument as parseHtml } from 'htmlparser2';
import { withProject } from '../../src/engine/open.ts';
import { parseDocument } from '../../src/markdown/document.ts';
import { loadParser } from '../../src/markdown/parser.ts';
import { readCard } from '../../src/workflows/card/documents/card.ts';
import { renderCard } from '../../src/workflows/card/render/index.ts';
import { withModules } from '../../src/workspace/on-demand.ts';
import { makeProject } from '../support/project.ts';

export const PATH = '30-CARDS/CARD-2026-03-02-barrels--draft.md';

export async function documentOf(text) {
  return parseDocument(PATH, Buffer.from(text), await loadParser());
}

export async function cardOf(text) {
  const [document, parser] = await Promise.all([documentOf(text), loadParser()]);
  return withModules(() => readCard(document, parser));
}

export const block = (id, body, beat = 2) => `## Beat ${beat} — Any\n\n\`BLOCK-${id}\`\n\n${body}\n`;

export function cardText(blocks, metadata = {}) {
  const rows = Object.entries({ frozen_at_version: '3.8.0', ...metadata }).map(
    ([key, value]) => `| ${key} | ${value} |`,
  );
  return ['# Rain Barrels', '', '| key | value |', '|---|---|', ...rows, '', ...blocks].join('\n');
}

/** Works on a project's card as the tools do. */
export function withCard(project, path, work) {
  const opening = {
    root: project.root,
    workflows: [],
    env: project.env,
    clock: () => new Date('2026-03-02T10:00:00Z'),
  };
  return withProject(opening, (opened) => work(opened, readCard(opened.document(path), opened.surroundings.parser)));
}

export function rendered(text, files = {}) {
  return withCard(makeProject({ [PATH]: text, ...files }), PATH, (project, card) => renderCard(project, card));
}

/** The elements of a page with one name. */
export function elementsOf(html, name) {
  return DomUtils.getElementsByTagName(name, parseHtml(html));
}

export function textOf(html) {
  return DomUtils.textContent(elementsOf(html, 'main')).replace(/\s+/g, ' ');
}
