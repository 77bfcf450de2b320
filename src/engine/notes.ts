import { z } from 'zod';
import { sha256 } from '../base/hash.ts';
import { readable } from '../base/refusal.ts';
import { lazySchema, type Parsed } from '../base/schema.ts';
import { oneLine, textKey } from '../markdown/words.ts';
import { STATE_FOLDER } from '../workspace/root.ts';
import type { Project } from './project.ts';

const NOTES = `${STATE_FOLDER}/notes`;
export const noteSchema = lazySchema(() => z.object({ run: z.string(), text: z.string() }));

/** A question or an insight that came up in one run, and that other runs are shown when they start. */
export type Note = Parsed<typeof noteSchema>;

export function keepNote(project: Project, { run, text }: Note): void {
  project.writeJson(`${NOTES}/${sha256(textKey(text)).slice(0, 12)}.json`, { run, text: oneLine(text) });
}

export function readNotes(project: Project): Note[] {
  return project.files
    .names(NOTES)
    .filter((name) => name.endsWith('.json'))
    .flatMap((name) => readable(() => project.readJson(`${NOTES}/${name}`, noteSchema)) ?? []);
}
