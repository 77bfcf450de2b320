import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { bodyOf, columnOf, findSection, proseOf, tablesIn, within } from '../../../markdown/query.ts';
import type { Mention } from '../names.ts';
import { cell, splitNames } from './cards.ts';

export const ARCHITECTURE = {
  context: { title: 'System Context', spellings: /^(\d+ )?((system|solution|architecture) )?(context|overview)\b/ },
  stack: { title: 'Technology Stack', spellings: /\b(tech(nology)? (stack|choices)|technologies)\b/ },
  components: { title: 'Components', spellings: /^(\d+ )?(\w+ )?components?( overview| list| summary| inventory)?$/ },
  deployment: { title: 'Deployment Model', spellings: /\bdeployment\b/ },
  data: { title: 'Data Model', spellings: /^(\d+ )?data\b/ },
  integrations: { title: 'Integration Points', spellings: /\bintegrations?\b/ },
  security: { title: 'Security', spellings: /\bsecurity\b/ },
} satisfies Record<string, SectionName>;

const TECHNOLOGY = /^(technology|choice|tool)/;
const KEEPER = /^(kept by|owner|owned by( component)?|(owning )?component)$/;
const REASON = /\b(rationale|reasons?|why|justification)\b/;

export interface Technology extends Mention {
  reason: string;
}

export interface Architecture {
  document: Document;
  technologies: Technology[];
  components: Mention[];
  /** Whoever the data model says keeps an entity. */
  keepers: Mention[];
  integrations: Mention[];
}

export const readArchitecture = once(
  (document: Document): Architecture => ({
    document,
    technologies: readTechnologies(document),
    components: listedIn(document, ARCHITECTURE.components, /^(component|name)/).map((one) => ({
      ...one,
      name: one.inRow ? one.name : one.name.replace(/(: | [—–-] ).*/, ''),
    })),
    keepers: readKeepers(document),
    integrations: listedIn(document, ARCHITECTURE.integrations, /\bsystem\b/),
  }),
);

function readKeepers(document: Document): Mention[] {
  return tablesIn(document, ARCHITECTURE.data).flatMap((table) =>
    table.rows.flatMap((row) => splitNames(cell(table, row, KEEPER), { file: document.path, line: row.line })),
  );
}

function readTechnologies(document: Document): Technology[] {
  const tables = tablesIn(document, ARCHITECTURE.stack);
  const reasons = new Map(tables.flatMap((table) => table.rows.map((row) => [row.line, cell(table, row, REASON)])));
  return listedIn(document, ARCHITECTURE.stack, TECHNOLOGY).map((one) => {
    const [name = '', ...why] = one.inRow ? [one.name] : one.name.split(/,? (?:because|since|for|as|[—–-]|\() ?/);
    return { ...one, name, reason: reasons.get(one.line) ?? why.join(' ') };
  });
}

/** What a section lists: the rows of its first table, or else its bullets. */
function listedIn(document: Document, name: SectionName, column: RegExp): (Mention & { inRow: boolean })[] {
  const section = findSection(document, name.spellings);
  if (!section) return [];
  const file = document.path;
  const [table] = within(document.tables, section);
  if (table) {
    const index = Math.max(0, columnOf(table, column));
    return table.rows.map(({ line, cells }) => ({ name: cells[index]?.text ?? '', file, line, inRow: true }));
  }
  return within(document.bullets, bodyOf(section))
    .filter(({ depth }) => depth === 1)
    .map((bullet) => ({ name: proseOf(document, bullet), file, line: bullet.line, inRow: false }));
}
