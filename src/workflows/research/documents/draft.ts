import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import type { Section, Table } from '../../../markdown/outline.ts';
import {
  bodyOf,
  cellText,
  columnOf,
  findSection,
  type Passage,
  passages,
  tablesIn,
  within,
} from '../../../markdown/query.ts';
import { fold } from '../../../markdown/words.ts';

export const DRAFT = {
  findings: { title: 'Assessment Findings', spellings: /^(\d+ )?(assessment findings|findings|weak points)$/ },
  product: {
    title: 'Product Solution Description',
    spellings: /^(\d+ )?(product\b.*|solution (description|overview))$/,
  },
  competitors: { title: 'Existing/Competitor Solutions Analysis', spellings: /\b(competitors?|existing solutions)\b/ },
  architecture: { title: 'Architecture', spellings: /^(\d+ )?(\w+ )?architecture\b/ },
  restrictions: { title: 'Restrictions Fit', spellings: /^(\d+ )?(restrictions?|constraints?)\b/ },
  testing: { title: 'Testing Strategy', spellings: /^(\d+ )?test(ing|s)?( strategy| plan)?$/ },
  assessment: { title: 'Acceptance Criteria Assessment', spellings: /^(\d+ )?(acceptance criteria|ac) assessment$/ },
  references: { title: 'References', spellings: /^(\d+ )?(references|sources)$/ },
} satisfies Record<string, SectionName>;

export const COMPARISON_COLUMNS = {
  Solution: /^(solution|option|approach|alternative|candidate)/,
  Tools: /\b(tools?|libraries|technology)\b/,
  Advantages: /\b(advantages?|pros|strengths)\b/,
  Limitations: /\b(limitations?|cons|disadvantages?|weaknesses)\b/,
  Security: /\bsecurity\b/,
  Cost: /\bcosts?\b/,
  Performance: /\bperformance\b/,
};

export const FITS = ['over', 'near', 'within'] as const;

export interface Component {
  name: string;
  file: string;
  line: number;
  table: Table | undefined;
  /** The option that the table marks as chosen. */
  selected: string | undefined;
  rejected: string[];
}

export interface Rating {
  line: number;
  /** The first cell, which names the restriction. */
  subject: string;
  fit: (typeof FITS)[number] | undefined;
  reason: string;
}

export interface Draft {
  document: Document;
  /** All but the generated parts. */
  authored: Passage[];
  components: Component[];
  ratings: Rating[];
  findingTables: Table[];
}

export const readDraft = once((document: Document): Draft => {
  const isAuthored = authoredLines(document);
  return {
    document,
    authored: passages(document).filter(({ line }) => isAuthored(line)),
    components: readComponents(document),
    ratings: tablesIn(document, DRAFT.restrictions).flatMap(readRatings),
    findingTables: tablesIn(document, DRAFT.findings),
  };
});

export function authoredIn(draft: Draft, name: SectionName): Passage[] {
  const section = findSection(draft.document, name.spellings);
  return section ? within(draft.authored, section) : [];
}

/** Headings that say "Component:"; where none does, those under Architecture that compare options. */
function readComponents(document: Document): Component[] {
  const prefix = /^(\d[\d.]* )?component( \d+)? ?[:.—–-] ?/i;
  const comparison = (section: Section): Table | undefined =>
    within(document.tables, section).find((table) => columnOf(table, COMPARISON_COLUMNS.Solution) >= 0);
  const architecture = findSection(document, DRAFT.architecture.spellings);
  const below = architecture ? within(document.sections, bodyOf(architecture)) : [];
  const named = document.sections.filter(({ title }) => prefix.test(title));
  const sections =
    named.length > 0 ? named : below.filter((section) => comparison({ ...section, end: section.ownEnd }));

  return sections.map((section) => {
    const table = comparison(section) ?? within(document.tables, section)[0];
    const marked = (verdict: RegExp): string[] =>
      table?.rows
        .filter((row) => verdict.test(fold(cellText(table, row, /^(fit|verdict|decision|status)$/))))
        .map(({ cells }) => cells[0]?.text ?? '') ?? [];
    const [selected] = marked(/^(selected|chosen|recommended)\b/);
    return {
      name: section.title.replace(prefix, ''),
      file: document.path,
      line: section.line,
      table,
      selected,
      rejected: marked(/^rejected\b/),
    };
  });
}

function readRatings(table: Table): Rating[] {
  return table.rows.map((row) => {
    const word = fold(cellText(table, row, /^(fit|rating|status)$/)).split(' ')[0];
    const reason = cellText(table, row, /^(why|reason|how|notes?|evidence)/);
    return { line: row.line, subject: row.cells[0]?.text ?? '', fit: FITS.find((fit) => fit === word), reason };
  });
}
