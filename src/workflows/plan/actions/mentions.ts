import escapeRegExp from 'escape-string-regexp';
import type { Location } from '../../../base/refusal.ts';
import type { Project } from '../../../engine/project.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { passages } from '../../../markdown/query.ts';
import { listOf } from '../../../markdown/words.ts';
import { inline, line } from '../../../markdown/write.ts';
import { namesOf } from '../documents/cards.ts';
import type { Part } from '../documents/components.ts';
import { participants } from '../documents/flows.ts';
import type { Mention } from '../names.ts';
import { documentsOf, inPlan, type Plan, readPlan } from '../plan.ts';

// The places that name a component, which a rename and a drop have to follow.

/** Where the design depends on one. */
export function uses({ flows, parts }: Plan): Mention[] {
  return [...participants(flows), ...parts.flatMap(({ calls, upstream }) => [...calls, ...upstream])];
}

/** Where one is only listed. */
export function listings({ architecture, registers, epics }: Plan): Mention[] {
  const risks = registers.flatMap((register) => register.risks);
  return [
    ...(architecture?.components ?? []),
    ...risks.flatMap(({ components, documents }) => [...components, ...documents]),
    ...epics.flatMap(({ components }) => components),
  ];
}

export function filesOf(project: Project, { home, file }: Part): string[] {
  return home === file ? [file] : project.files.walk(home);
}

const ITEM_OPENS = /^|[|,;:*`[]|[.+-] | and/;
const ITEM_CLOSES = /$|[|,;:*`\](—–]|- |and /;

/** The source of a pattern for a name where it fills a cell or an item of a list, and is no part of a longer one. */
export function asItem(name: string): string {
  const spellings = [line(name), inline(name), name].map(escapeRegExp).join('|');
  return String.raw`(?<=(?:${ITEM_OPENS.source})\s{0,200})(?:${spellings})(?=\s*(?:${ITEM_CLOSES.source}))`;
}

/** `undefined` from `change` removes the line. */
export function changeLine(project: Project, at: Location, change: (text: string) => string | undefined): void {
  project.edit(at.file, '', ({ lines }) => [{ line: at.line, end: at.line, text: change(lines[at.line - 1] ?? '') }]);
}

export function placesOf(plan: Plan, places: readonly Location[]): string {
  return listOf([...new Set(places.map((at) => `${inPlan(plan, at.file)}:${at.line}`))], 3);
}

/** Sentences are left to their author: a word there need not mean the component. */
export function leftInProse(project: Project, before: Plan, old: string): string[] {
  const plan = readPlan(project, before);
  const word = new RegExp(String.raw`(?<![\p{L}\p{N}])${escapeRegExp(old)}(?![\p{L}\p{N}])`, 'u');
  const longerNames = namesOf(plan.parts).filter((name) => name.includes(old));
  const withoutLonger = (text: string): string => longerNames.reduce((rest, name) => rest.replaceAll(name, ''), text);
  const places = documentsOf(plan).flatMap((document) => {
    const isAuthored = authoredLines(document);
    return passages(document)
      .filter((passage) => isAuthored(passage.line) && word.test(withoutLonger(passage.text)))
      .map((passage) => ({ file: document.path, line: passage.line }));
  });
  if (places.length === 0) return [];
  return [`"${old}" is still in the text at ${placesOf(plan, places)}: see if that needs changing.`];
}
