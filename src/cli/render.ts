import { realpathSync, statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { onDisk, Refusal } from '../base/refusal.ts';
import { type Flag, refusalFlag } from '../engine/findings.ts';
import { withProject } from '../engine/open.ts';
import type { Project } from '../engine/project.ts';
import { oneLine } from '../markdown/words.ts';
import { failuresOf } from '../workflows/card/constraints.ts';
import { type Card, readCard } from '../workflows/card/documents/card.ts';
import { CARDS_FOLDER } from '../workflows/card/layout.ts';
import { renderCard } from '../workflows/card/render/page.ts';
import { readSupercard } from '../workflows/card/supercard.ts';
import { projectPath } from '../workspace/paths.ts';
import { replaceFile } from '../workspace/replace-file.ts';

/** Writes one card's page as a preview, whatever is wrong with the card, and changes nothing else. */
export async function render(file: string, out: string): Promise<string> {
  const stats = (path: string) => onDisk('read', path, () => statSync(path, { throwIfNoEntry: false }));
  if (!stats(file)?.isFile()) throw new Refusal(`${file} is not a file.`, 'Give the path of a card’s Markdown.');
  const source = realpathSync(file);
  if (stats(out)?.isDirectory()) throw new Refusal(`${out} is a folder.`, 'Give --out the name of an HTML file.');
  if (stats(out) && realpathSync(out) === source)
    throw new Refusal(`${out} is the card itself.`, 'Give --out the name of an HTML file.');

  const folder = dirname(source);
  const root = basename(folder) === CARDS_FOLDER ? dirname(folder) : folder;
  const { html, flags } = await withProject(
    { root, workflows: [], env: process.env, clock: () => new Date() },
    (project) => {
      const document = project.document(projectPath(root, source));
      const card = document && readCard(document, project.surroundings.parser);
      if (!card?.sections.length)
        throw new Refusal(
          `${file} has no blocks, so it is no card.`,
          'Open each block with a heading such as `## Beat 1 — Hook`.',
        );
      const page = renderCard(project, card);
      return { html: page.html, flags: [...card.faults, ...page.flags, ...gateFailures(project, card)] };
    },
  );

  replaceFile(out, html);
  return [...flags.map(({ line, message, fix }) => `${file}:${line} ${message} ${fix}`), `Wrote ${out}.`]
    .map(oneLine)
    .join('\n');
}

/** A fault in the config or the breakdown is reported too, and costs no preview. */
function gateFailures(project: Project, { id, document: { path } }: Card): Flag[] {
  const run = { id: basename(id), place: {}, round: undefined, decisions: [] };
  try {
    return failuresOf(readSupercard(project, run, [{ id, path, suffix: undefined }]));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [{ ...refusalFlag(error), line: 1, message: `The gates were not run: ${error.reason}` }];
  }
}
