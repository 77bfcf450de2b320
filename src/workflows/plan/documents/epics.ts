import { once } from '../../../base/memo.ts';
import type { Project } from '../../../engine/project.ts';
import { type Document, hasContent, isMarkdown } from '../../../markdown/document.ts';
import { type Label, readFields } from '../../../markdown/fields.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import type { Section } from '../../../markdown/outline.ts';
import type { Layout } from '../layout.ts';
import { finder, type Mention } from '../names.ts';
import { cell, itemsOf, namesOf, splitNames, withColumns } from './cards.ts';

export const EPIC = {
  goal: { name: 'Goal', spellings: /^(goal|summary)$/ },
  components: { name: 'Components', spellings: /^components?$/ },
  estimate: { name: 'Estimate', spellings: /^(estimate|effort|size)\b/ },
  after: { name: 'Also after', spellings: /^((also )?after|depends on|dependencies)$/ },
  criteria: { name: 'Acceptance criteria', spellings: /^(acceptance )?criteria$/ },
  key: { name: 'Jira key', spellings: /^(jira|tracker)( key| issue)?$/ },
  label: { name: 'Tracker label', spellings: /^tracker label$/ },
} satisfies Record<string, Label>;

const HEADING = /^(?:Epic )?(E-?\d+)\s*[:.—–-]\s*(\S.*)/i;
const TITLE = /^(epic|title|name|epic (title|name))$/;
const ISSUE_KEY = /\b[A-Z][A-Z0-9_]+-\d+\b/;

export interface Epic extends Mention {
  id: string;
  /** Absent for an epic that is only listed here, and described in the tracker. */
  section: Section | undefined;
  goal: string;
  estimate: string;
  components: Mention[];
  after: Mention[];
  criteria: Mention[];
  /** The key that its author gave it. Those of an export are in the journal. */
  key: string | undefined;
  /** Marks its issue in the tracker, whatever its title becomes. */
  label: string;
  /** The place that an author's own table gives it. */
  order: number | undefined;
}

export function epicDocuments(project: Project, { folder, files }: Layout): Document[] {
  const inFolder = project.files.names(`${folder}/epics`).filter(isMarkdown);
  const paths = [files.epics, ...inFolder.map((name) => `${folder}/epics/${name}`)];
  project.foresee(paths);
  return paths.map((path) => project.document(path)).filter(hasContent);
}

/** An epic that has both a row and a section is one epic. */
export function readEpics(documents: readonly Document[]): Epic[] {
  const described = documents.flatMap(sectionEpics);
  const find = finder(described, ({ id, name, key }) => [id, name, key ?? '']);
  const rows = documents.flatMap(rowEpics).map((row) => ({ row, twin: find(row.id) ?? find(row.name) }));
  const rowOf = new Map(rows.toReversed().map(({ row, twin }) => [twin, row]));
  const merged = described.map((epic) => {
    const row = rowOf.get(epic);
    return row ? { ...epic, key: epic.key ?? row.key, order: row.order, after: [...epic.after, ...row.after] } : epic;
  });
  const listed = [...merged, ...rows.flatMap(({ row, twin }) => (twin ? [] : [row]))];
  return listed.length > 0 ? listed : documents.filter(({ path }) => path.includes('/epics/')).flatMap(fileEpic);
}

const sectionEpics = once((document: Document): Epic[] =>
  document.sections.flatMap((section) => {
    const [, id, name] = HEADING.exec(section.title) ?? [];
    return id && name ? [readEpic(document, section, id, name)] : [];
  }),
);

function fileEpic(document: Document): Epic[] {
  const [title] = document.sections;
  if (!title || /\/(readme|index)\.md$/i.test(document.path)) return [];
  const key = ISSUE_KEY.exec(title.title)?.[0];
  return [{ ...readEpic(document, title, key ?? title.title, title.title), section: undefined, key }];
}

function readEpic(document: Document, section: Section, id: string, name: string): Epic {
  const fields = readFields(document, section, EPIC);
  return {
    id,
    name,
    file: document.path,
    line: section.line,
    section,
    goal: fields.goal?.text ?? '',
    estimate: fields.estimate?.text ?? '',
    components: itemsOf(document, fields.components),
    after: itemsOf(document, fields.after),
    criteria: itemsOf(document, fields.criteria, /;/),
    key: ISSUE_KEY.exec(fields.key?.text ?? '')?.[0],
    label: namesOf(itemsOf(document, fields.label))[0]?.replaceAll('`', '') ?? '',
    order: undefined,
  };
}

const rowEpics = once((document: Document): Epic[] => {
  const isAuthored = authoredLines(document);
  const tables = withColumns(document.tables, TITLE, EPIC.estimate.spellings).filter(({ line }) => isAuthored(line));
  return tables.flatMap((table) =>
    table.rows.map((row) => {
      const text = (header: RegExp): string => cell(table, row, header);
      const at = { file: document.path, line: row.line };
      const key = ISSUE_KEY.exec(text(/\b(key|jira|tracker|ticket)\b/))?.[0];
      return {
        ...at,
        id: text(/^((local|epic) )?id$/) || (key ?? text(TITLE)),
        name: text(TITLE),
        section: undefined,
        goal: '',
        estimate: text(EPIC.estimate.spellings),
        components: splitNames(text(EPIC.components.spellings), at),
        after: splitNames(text(EPIC.after.spellings), at),
        criteria: [],
        key,
        label: '',
        order: Number.parseInt(text(/^order$/), 10) || undefined,
      };
    }),
  );
});
