import { Refusal } from '../../../base/refusal.ts';
import type { Project } from '../../../engine/project.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { namesOf } from '../documents/cards.ts';
import type { Mention } from '../names.ts';
import type { Plan } from '../plan.ts';
import { asItem, changeLine, filesOf, leftInProse, listings, placesOf, uses } from './mentions.ts';

const LAST_SEPARATOR = /(?<!\s)\s*[,;]\s*(?=$|\|)/;
const EMPTY_BULLET = /^([-*+]|\d+[.)])?$/;

/** Archives components and helpers that nothing uses, takes them out of every list, and says what it did. */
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
  for (const mention of listed.toSorted((a, b) => b.line - a.line)) {
    const hasOwnLine = mention.file === plan.layout.files.architecture;
    changeLine(project, mention, (text) => (hasOwnLine ? undefined : without(text, mention)));
  }
  for (const path of files) project.files.remove(path);
  return [
    `Dropped ${listOf(namesOf(doomed))}. The earlier files are in ${archive}.`,
    ...absent,
    ...doomed.slice(0, 2).flatMap(({ name }) => leftInProse(project, plan, name)),
  ];
}

/** A line without one item of its list, or nothing if that item was its bullet. */
function without(text: string, { name }: Mention): string | undefined {
  const withSeparator = new RegExp(String.raw`${asItem(name)}(\s*[,;]\s*)?`);
  const rest = text.replace(withSeparator, '').replace(LAST_SEPARATOR, ' ');
  return EMPTY_BULLET.test(rest.trim()) ? undefined : rest.trimEnd();
}
