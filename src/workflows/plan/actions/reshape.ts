import { posix } from 'node:path';
import type { Project } from '../../../engine/project.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import type { Document } from '../../../markdown/document.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { passages } from '../../../markdown/query.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { inline, line as lineOf } from '../../../markdown/write.ts';
import { type Location, Refusal } from '../../../workspace/refusal.ts';
import { heading, namesOf } from '../documents/cards.ts';
import { type Part, partTitle } from '../documents/components.ts';
import { participants } from '../documents/flows.ts';
import { type Mention, slug } from '../names.ts';
import { componentList, documentsOf, inPlan, type Plan, readPlan } from '../plan.ts';

// Renaming and dropping a component, with every place that names it.

/** Where the design depends on it. */
function uses({ flows, parts }: Plan): Mention[] {
  return [...participants(flows), ...parts.flatMap(({ calls, upstream }) => [...calls, ...upstream])];
}

/** Where it is only listed. */
function listings({ architecture, registers, epics }: Plan): Mention[] {
  const risks = registers.flatMap((register) => register.risks);
  return [
    ...(architecture?.components ?? []),
    ...risks.flatMap(({ components, documents }) => [...components, ...documents]),
    ...epics.flatMap(({ components }) => components),
  ];
}

function filesOf(project: Project, { home, file }: Part): string[] {
  return home === file ? [file] : project.files.walk(home);
}

function literally(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** A name where it fills a cell or an item of a list, and is no mere part of a longer one. */
function asItem(name: string): RegExp {
  const spellings = [lineOf(name), inline(name), name].map(literally).join('|');
  return new RegExp(
    String.raw`(?<=(?:^|[|,;:*\x60[]|[.+-] | and)\s*)(?:${spellings})(?=\s*(?:$|[|,;:*\x60\](—–]|- |and ))`,
  );
}

/** `undefined` from `change` removes the line. */
function changeLine(project: Project, at: Location, change: (text: string) => string | undefined): void {
  project.edit(at.file, '', ({ lines }) => [{ line: at.line, end: at.line, text: change(lines[at.line - 1] ?? '') }]);
}

function placesOf(plan: Plan, places: readonly Location[]): string {
  return listOf([...new Set(places.map(({ file, line }) => `${inPlan(plan, file)}:${line}`))], 3);
}

/** Sentences are left to their author: a word there need not mean the component. */
function leftInProse(project: Project, before: Plan, old: string): string[] {
  const word = new RegExp(String.raw`(?<![\p{L}\p{N}])${literally(old)}(?![\p{L}\p{N}])`, 'u');
  const plan = readPlan(project, before);
  const longer = namesOf(plan.parts).filter((name) => name.includes(old));
  const isIn = (text: string): boolean => word.test(longer.reduce((rest, name) => rest.replaceAll(name, ''), text));
  const places = documentsOf(plan).flatMap((document) => {
    const isAuthored = authoredLines(document);
    return passages(document).flatMap(({ line, text }) =>
      isAuthored(line) && isIn(text) ? [{ file: document.path, line }] : [],
    );
  });
  return places.length > 0
    ? [`"${old}" is still in the text at ${placesOf(plan, places)}: see if that needs changing.`]
    : [];
}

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

  for (const mention of [...uses(plan), ...listings(plan)].filter(({ name }) => plan.findPart(name) === part)) {
    const isCell = project
      .document(mention.file)
      ?.tables.some(({ line, end }) => line < mention.line && mention.line <= end);
    changeLine(project, mention, (text) =>
      text.replace(asItem(mention.name), () => (isCell ? inline(to) : lineOf(to))),
    );
  }
  retitle(project, part.document, partTitle({ helper: part.helper, name: to }));
  const tests = plan.specs.get(part)?.document;
  if (tests) retitle(project, tests, `Tests: ${to}`);

  const newName = `${part.number && `${part.number}_`}${part.helper ? 'helper_' : ''}${slug(to)}`;
  const home = `${posix.dirname(part.home)}/${newName}${part.home === part.file ? '.md' : ''}`;
  if (home !== part.home) {
    relink(project, plan, posix.basename(part.home, '.md'), newName);
    for (const path of filesOf(project, part)) {
      project.files.write(home + path.slice(part.home.length), project.files.read(path) ?? Buffer.alloc(0));
      project.files.remove(path);
    }
  }
  return [`Renamed ${part.name} to ${to}, now in ${inPlan(plan, home)}.`, ...leftInProse(project, plan, part.name)];
}

function retitle(project: Project, { path, sections: [first] }: Document, title: string): void {
  if (first?.depth === 1) changeLine(project, { file: path, line: first.line }, () => heading(1, title));
}

/** Follows a folder's new name in every path and link. */
function relink(project: Project, plan: Plan, oldName: string, newName: string): void {
  const inPath = new RegExp(String.raw`(?<![\p{L}\p{N}_])${literally(oldName)}(?=/|\.md\b)`, 'gu');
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

export function dropParts(project: Project, plan: Plan, names: string[]): string[] {
  const doomed = [...new Set(names.flatMap((name) => plan.findPart(name) ?? []))];
  const absent = names.filter((name) => !plan.findPart(name)).map((name) => `There is no "${clip(name, 60)}" to drop.`);
  if (doomed.length === 0) return absent;
  const files = doomed.flatMap((part) => filesOf(project, part));
  const isDoomed = ({ name }: Mention): boolean =>
    doomed.some((part) => part === plan.findPart(name) || part.document === plan.cited.get(name));
  const needed = uses(plan).filter((use) => isDoomed(use) && !files.includes(use.file));
  if (needed.length > 0) {
    throw new Refusal(
      `${listOf([...new Set(namesOf(needed))], 3)} is still used at ${placesOf(plan, needed)}. Nothing was written.`,
      'Send those flows to plan_write_architecture without it, then send its callers here with the drop.',
    );
  }

  const listed = listings(plan).filter(isDoomed);
  const archive = project.archive([...files, ...listed.map(({ file }) => file)], runFolderName(plan.id));
  // From the bottom up, so that removing a line moves none that is still to come.
  for (const mention of listed.toSorted((a, b) => b.line - a.line))
    changeLine(project, mention, (text) =>
      mention.file === plan.layout.files.architecture ? undefined : without(text, mention),
    );
  for (const path of files) project.files.remove(path);
  return [
    `Dropped ${listOf(namesOf(doomed))}. Its files, and those that listed it, are kept in ${archive}.`,
    ...absent,
    ...doomed.slice(0, 2).flatMap(({ name }) => leftInProse(project, plan, name)),
  ];
}

/** A line without one item of its list, or nothing if that item was its bullet. */
function without(text: string, { name }: Mention): string | undefined {
  const rest = text.replace(new RegExp(`${asItem(name).source}(\\s*[,;]\\s*)?`), '').replace(/\s*[,;]\s*(?=$|\|)/, ' ');
  return /^\s*([-*+]|\d+[.)])?\s*$/.test(rest) ? undefined : rest.trimEnd();
}
