import { firstBy } from '../../base/lists.ts';
import { once } from '../../base/memo.ts';
import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import { clip } from '../../markdown/words.ts';
import type { Kind } from './entries.ts';
import { idKey } from './ids.ts';
import { type Item, readItems, rememberIds } from './items.ts';

export const PROBLEM_FOLDER = '_docs/00_problem';

export interface ItemFile {
  kind: Kind;
  path: string;
  document: Document | undefined;
  items: Item[];
}

/** The inputs that every workflow on a problem shares. */
export interface Problem {
  folder: string;
  statement: { path: string; document: Document | undefined };
  criteria: ItemFile;
  restrictions: ItemFile;
}

export function readProblem(project: Project, folder = PROBLEM_FOLDER, statement?: string): Problem {
  const itemFile = (name: string, kind: Kind): ItemFile => {
    const path = project.files.find(folder, name);
    return { kind, path, document: project.document(path), items: readItems(project, path, kind) };
  };
  const path = statement ?? project.files.find(folder, 'problem.md');
  return {
    folder,
    statement: { path, document: project.document(path) },
    criteria: itemFile('acceptance_criteria.md', 'criterion'),
    restrictions: itemFile('restrictions.md', 'restriction'),
  };
}

/** Comments state nothing, so a template is empty until a person has written outside its comment. */
export function isFilledIn(document: Document | undefined): document is Document {
  return /\S/.test(document?.text.replace(/<!--.*?(-->|$)/gs, '') ?? '');
}

export function itemFiles({ criteria, restrictions }: Problem): ItemFile[] {
  return [criteria, restrictions];
}

export function allItems({ criteria, restrictions }: Problem): Item[] {
  return [...criteria.items, ...restrictions.items];
}

export function problemFiles({ statement, criteria, restrictions }: Problem): string[] {
  return [statement.path, criteria.path, restrictions.path];
}

const itemsByKey = once((items: Item[]) => firstBy(items, ({ id }) => idKey(id)));

export function findItem({ items }: ItemFile, id: string): Item | undefined {
  return itemsByKey(items).get(idKey(id));
}

export function saveGivenIds(project: Project, problem: Problem): void {
  for (const file of itemFiles(problem))
    rememberIds(
      project,
      file,
      file.items.filter(({ given }) => given),
    );
}

const NAMED_ITEMS = 12;

/** Tells the agent the ids. It cannot find the server's in the file, so those come with their lines. */
export function describeItems(file: ItemFile, listAll: string): string {
  const { path, document, items } = file;
  if (!isFilledIn(document) || items.length === 0) return `${path}: no items.`;
  const name = (item: Item): string =>
    item.given ? `${item.id} line ${item.line}${items.length <= 4 ? ` (${clip(item.text, 40)})` : ''}` : item.id;
  const more = items.length > NAMED_ITEMS ? `, and ${items.length - NAMED_ITEMS} more (${listAll} lists all)` : '';
  return `${path}: ${items.slice(0, NAMED_ITEMS).map(name).join(', ')}${more}.`;
}
