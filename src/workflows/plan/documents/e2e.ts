import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { type Field, type Fields, type Label, readFields } from '../../../markdown/fields.ts';
import { findSection, tablesIn, whole } from '../../../markdown/query.ts';
import { fold } from '../../../markdown/words.ts';
import type { Mention } from '../names.ts';
import { cell, itemsOf, withColumns } from './cards.ts';
import { readTest, type Test } from './tests.ts';

export const E2E = {
  services: { title: 'Docker Environment', spellings: /\b(docker|environment|services)\b/ },
  consumer: { title: 'Consumer Application', spellings: /\bconsumer\b/ },
  scenarios: { title: 'Scenarios', spellings: /\bscenarios\b/ },
  data: { title: 'Test Data Management', spellings: /\btest data\b/ },
  ci: { title: 'CI/CD Integration', spellings: /^(\d+ )?(ci|continuous integration)\b/ },
  reporting: { title: 'Reporting', spellings: /\breport(ing|s)?\b/ },
} satisfies Record<string, SectionName>;

export const CONSUMER = {
  stack: { name: 'Tech stack', spellings: /^(tech(nology)? )?stack$/ },
  entry: { name: 'Entry point', spellings: /^entry ?point$/ },
  reaches: { name: 'Talks to', spellings: /^(talks to|reaches|connects to)$/ },
} satisfies Record<string, Label>;

export const SEEDING = {
  seed: { name: 'Seed data', spellings: /^seed( data)?$/ },
  isolation: { name: 'Isolation', spellings: /^isolation( strategy)?$/ },
} satisfies Record<string, Label>;

export const CI = {
  when: { name: 'When to run', spellings: /^(when( to run)?|trigger)$/ },
  gate: { name: 'Gate behavior', spellings: /^gate( behaviou?r)?$/ },
  timeout: { name: 'Timeout', spellings: /^time ?out$/ },
} satisfies Record<string, Label>;

const CRITICAL = { critical: { name: 'Critical criteria', spellings: /^critical( acceptance)? criteria$/ } };
const SERVICE = /^(service|name)$/;
const MOCKED = /^(external( \w+)?|system|dependency)$/;
const MOCK = /^(mock|stub)/;

const ROLES = {
  consumer: /\b(consumer|test runner)\b/,
  mock: /\b(mock|stub|fake)\b/,
  system: /^(system|sut)\b|\bunder test\b/,
  internal: /\b(internal|database|db|queue|cache|broker|storage)\b/,
};

export interface Service extends Mention {
  role: string | undefined;
  image: string;
  networks: string[];
}

export interface Mock extends Mention {
  service: string;
}

export interface E2e {
  document: Document;
  services: Service[];
  /** The services that the consumer says it talks to. */
  reaches: Mention[];
  mocks: Mock[];
  critical: Field | undefined;
  scenarios: Test[];
}

export function fieldsIn<Key extends string>(
  document: Document,
  name: SectionName,
  labels: Record<Key, Label>,
): Fields<Key> {
  const section = findSection(document, name.spellings);
  return section ? readFields(document, section, labels) : {};
}

export const readE2e = once((document: Document): E2e => {
  const file = document.path;
  const services = withColumns(tablesIn(document, E2E.services), SERVICE).flatMap((table) =>
    table.rows.map((row) => {
      const role = fold(cell(table, row, /^(role|purpose)$/));
      return {
        name: cell(table, row, SERVICE),
        file,
        line: row.line,
        role: Object.entries(ROLES).find(([, spellings]) => spellings.test(role))?.[0],
        image: cell(table, row, /\b(image|build)\b/),
        networks: cell(table, row, /^networks?$/).match(/[\p{L}\p{N}_.-]+/gu) ?? [],
      };
    }),
  );
  const mocks = withColumns(document.tables, MOCKED, MOCK).flatMap((table) =>
    table.rows.map((row) => ({
      name: cell(table, row, MOCKED),
      file,
      line: row.line,
      service: cell(table, row, MOCK),
    })),
  );
  return {
    document,
    services,
    reaches: itemsOf(document, fieldsIn(document, E2E.consumer, CONSUMER).reaches),
    mocks,
    critical: readFields(document, whole(document), CRITICAL).critical,
    scenarios: document.sections.flatMap((section) => {
      const [, id, name = ''] = /^(E2E-\d+[a-z]?)\b(.*)/i.exec(section.title) ?? [];
      return id ? [readTest(document, section, id, name)] : [];
    }),
  };
});
