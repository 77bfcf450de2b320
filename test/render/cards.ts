import { parseDocument } from '../../src/markdown/document.ts';
import { loadParser } from '../../src/markdown/parser.ts';
import { readCard } from '../../src/workflows/card/documents/card.ts';
import { withModules } from '../../src/workspace/on-demand.ts';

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
