import { posix } from 'node:path';
import escapeRegExp from 'escape-string-regexp';
import { Refusal } from '../../../base/refusal.ts';
import type { Project } from '../../../engine/project.ts';
import type { Document } from '../../../markdown/document.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { clip } from '../../../markdown/words.ts';
import { heading, inline, line } from '../../../markdown/write.ts';
import { homeName, type Part, partTitle } from '../documents/components.ts';
import type { Mention } from '../names.ts';
import { componentList, documentsOf, inPlan, type Plan } from '../plan.ts';
import { asItem, changeLine, filesOf, leftInProse, listings, uses } from './mentions.ts';

/** Renames a component or a helper in every place that names it, and says what it did. */
export function renamePart(project: Project, plan: Plan, from: string, to: string): string[] {
  const [part, holder] = [plan.findPart(from), plan.findPart(to)];
  if (holder && (!part || part.name === to)) return [`${holder.name} has that name already.`];
  if (!part)
    throw new Refusal(`There is no component "${clip(from, 60)}" to rename. Nothing was written.`, componentList(plan));
  if (holder && holder !== part)
    throw new Refusal(
      `${inPlan(plan, holder.home)} is named ${holder.name}. Nothing was written.`,
      'Choose another name.',
    );

  for (const mention of [...uses(plan), ...listings(plan), ...(plan.architecture?.keepers ?? [])])
    if (plan.findPart(mention.name) === part) respell(project, mention, to);
  retitle(project, part.document, partTitle({ helper: part.helper, name: to }));
  const tests = plan.specs.get(part)?.document;
  if (tests) retitle(project, tests, `Tests: ${to}`);

  const home = moveHome(project, plan, part, homeName({ ...part, name: to }));
  return [`Renamed ${part.name} to ${to}, now in ${inPlan(plan, home)}.`, ...leftInProse(project, plan, part.name)];
}

function respell(project: Project, mention: Mention, to: string): void {
  const tables = project.document(mention.file)?.tables ?? [];
  const isCell = tables.some((table) => table.line < mention.line && mention.line <= table.end);
  const written = isCell ? inline(to) : line(to);
  changeLine(project, mention, (text) => text.replace(new RegExp(asItem(mention.name)), () => written));
}

function retitle(project: Project, { path, sections: [first] }: Document, title: string): void {
  if (first?.depth === 1) changeLine(project, { file: path, line: first.line }, () => heading(1, title));
}

function moveHome(project: Project, plan: Plan, part: Part, name: string): string {
  const home = `${posix.dirname(part.home)}/${name}${part.home === part.file ? '.md' : ''}`;
  if (home === part.home) return home;
  relink(project, plan, posix.basename(part.home, '.md'), name);
  for (const path of filesOf(project, part)) {
    project.files.write(home + path.slice(part.home.length), project.files.read(path) ?? Buffer.alloc(0));
    project.files.remove(path);
  }
  return home;
}

/** Follows a folder's new name in every path and link. */
function relink(project: Project, plan: Plan, oldName: string, newName: string): void {
  const inPath = new RegExp(String.raw`(?<![\p{L}\p{N}_])${escapeRegExp(oldName)}(?=/|\.md\b)`, 'gu');
  for (const { path } of documentsOf(plan).filter(({ text }) => text.includes(oldName))) {
    project.edit(path, '', (document) => {
      const isAuthored = authoredLines(document);
      return document.lines.flatMap((text, index) => {
        const linked = text.replace(inPath, newName);
        return linked !== text && isAuthored(index + 1) ? [{ line: index + 1, end: index + 1, text: linked }] : [];
      });
    });
  }
}
