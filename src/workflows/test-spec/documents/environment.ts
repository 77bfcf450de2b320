import { sha256 } from '../../../base/hash.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { bodyOf, cellText, columnOf, findSection, passages, tablesIn } from '../../../markdown/query.ts';

export const ENVIRONMENT = {
  overview: { title: 'Overview', spellings: /overview|system under test/ },
  services: { title: 'Docker Environment', spellings: /(docker|test|local) environment$|services/ },
  consumer: { title: 'Consumer Application', spellings: /^(\d+ )?consumer/ },
  pipeline: { title: 'CI/CD Integration', spellings: /\bci\b|pipeline/ },
  reporting: { title: 'Reporting', spellings: /report/ },
  execution: { title: 'Test Execution', spellings: /^(\d+ )?test execution/ },
} satisfies Record<string, SectionName>;

export type Mode = 'docker' | 'local';

/** The decision that an author wrote under "Test Execution". */
export function statedMode(document: Document | undefined): { mode: Mode; line: number } | undefined {
  const section = document && findSection(document, ENVIRONMENT.execution.spellings);
  if (!document || !section) return undefined;
  const isAuthored = authoredLines(document);
  const lines = passages(document, bodyOf(section)).filter(({ line }) => isAuthored(line));
  const stated = lines.find(({ text }) => /^(decision|mode|choice)\b/i.test(text)) ?? lines[0];
  const word = /\b(docker|local)/i.exec(stated?.text ?? '')?.[1]?.toLowerCase();
  return stated && word ? { mode: word === 'local' ? 'local' : 'docker', line: stated.line } : undefined;
}

function isBareDecision(text: string): boolean {
  return /^(decision|mode|choice)?(docker|local)$/i.test(text.replace(/\P{L}/gu, ''));
}

/** Leaves out "Test Execution", which is decided after the rest was approved. */
export function environmentHash(document: Document | undefined): string | null {
  if (!document) return null;
  const { line = 0, end = 0 } = findSection(document, ENVIRONMENT.execution.spellings) ?? {};
  const isAuthored = authoredLines(document);
  const kept = document.lines.filter((_, index) => index + 1 < line || index + 1 > end);
  // What an author writes in that section still counts, unless it is the decision itself.
  const own = document.lines
    .slice(line, end)
    .filter((text, index) => text.trim() && isAuthored(line + index + 1) && !isBareDecision(text));
  return sha256([kept.join('\n').trimEnd(), ...own].join('\n').normalize('NFC'));
}

export interface Service {
  name: string;
  /** Absent where the cell describes an image and does not name one. */
  image: string | undefined;
}

export function readServices(document: Document | undefined): Service[] {
  return tablesIn(document, ENVIRONMENT.services)
    .filter((table) => columnOf(table, /^service/) === 0 && columnOf(table, /image/) > 0)
    .flatMap((table) =>
      table.rows.map((row) => ({
        name: cellText(table, row, /^service/).replaceAll('`', ''),
        image: /^`?([a-z0-9][\w./-]*:[\w][\w.-]*(?:@sha256:\w+)?)`?$/.exec(cellText(table, row, /image/))?.[1],
      })),
    );
}

/** The outside systems that an architecture lists, in the tables of a section about them. */
export function externalSystems(architecture: Document): { file: string; line: number; name: string }[] {
  const name = { title: '', spellings: /external (systems?|services?|dependenc|integrations?)/ };
  return tablesIn(architecture, name)
    .flatMap(({ rows }) => rows)
    .map(({ line, cells }) => ({ file: architecture.path, line, name: cells[0]?.text ?? '' }))
    .filter((system) => !/^(none|n\/a|—)?$/i.test(system.name));
}
