import { sha256 } from '../../base/hash.ts';
import { grouped } from '../../base/lists.ts';
import { byContent, byText, once } from '../../base/memo.ts';
import { readable } from '../../base/refusal.ts';
import { Hasher } from '../../engine/hasher.ts';
import type { Project } from '../../engine/project.ts';
import { isAuthentic, signedSchema, signRecord } from '../../engine/signature.ts';
import { withLineEnds } from '../../markdown/edit.ts';
import { decode } from '../../markdown/encoding.ts';
import { FORMAT, parseJson } from '../../workspace/json.ts';
import { MAX_FILE_BYTES } from '../../workspace/limits.ts';
import { LOCAL_FOLDER, STATE_FOLDER } from '../../workspace/root.ts';
import { isWeb, linkKey } from './links.ts';
import { type Observation, type Observed, observationSchema } from './observation.ts';

const RECORDS = `${STATE_FOLDER}/evidence`;
const SHARED_TEXT = `${RECORDS}/text`;
const LOCAL_TEXT = `${LOCAL_FOLDER}/evidence`;

const verified = byContent<Observation | undefined>();

/** Observations that were just made, and stand in for the stored ones during one operation. */
const freshIn = once((_: Project) => new Map<string, Observed>());

// Files are named by link and time and never rewritten, so two branches that verify one source still merge.
const recordsIn = once((project: Project) => {
  const names = project.files.names(RECORDS).filter((name) => name.endsWith('.json'));
  return grouped(names.reverse().map((name) => [name.split('-')[0], `${RECORDS}/${name}`]));
});

const prefixOf = byText((link) => sha256(linkKey(link)).slice(0, 16));

/** The files that hold what was found at a link, newest first. */
export function recordsOf(project: Project, link: string): string[] {
  return recordsIn(project).size > 0 ? (recordsIn(project).get(prefixOf(link)) ?? []) : [];
}

/** The newest observation that the server signed, if it still describes what is there. */
export function observationOf(project: Project, link: string): Observation | undefined {
  const fresh = freshIn(project).get(linkKey(link));
  if (fresh) return fresh.observation;
  const stored = recordsOf(project, link)
    .map((file) => readRecord(project, file))
    .find((one) => one && linkKey(one.link) === linkKey(link));
  return stored && (isWeb(link) || stored.fileHash === fileHash(project, link)) ? stored : undefined;
}

/** No text is taken from a file above the limit, so its size is all that an observation rests on. */
export function fileHash(project: Project, path: string): string | undefined {
  if (project.files.holds(path) !== 'file') return undefined;
  const size = project.files.size(path) ?? 0;
  return size > MAX_FILE_BYTES ? `size:${size}` : new Hasher(project).digest([path]);
}

function readRecord(project: Project, file: string): Observation | undefined {
  const bytes = project.files.read(file);
  return bytes && verified(file, bytes, () => authentic(file, decode(bytes).text));
}

/** A record that is damaged, edited or unsigned verifies nothing. */
function authentic(file: string, text: string): Observation | undefined {
  return readable(() =>
    isAuthentic(parseJson(file, text, signedSchema())) ? parseJson(file, text, observationSchema()) : undefined,
  );
}

/** The text that was extracted, if this checkout has it and nobody has changed it. */
export function textOf(project: Project, { link, page }: Observation): string | undefined {
  const fresh = freshIn(project).get(linkKey(link));
  if (fresh || !page) return fresh?.text;
  return [LOCAL_TEXT, SHARED_TEXT]
    .map((folder) => withLineEnds(project.files.read(`${folder}/${textName(page.hash)}`)?.toString() ?? '', '\n'))
    .find((text) => sha256(text) === page.hash);
}

function textName(hash: string): string {
  return `${hash.slice(0, 24)}.txt`;
}

/** Lets an observation count for this operation. Being offline does not undo what an earlier one showed. */
export function consider(project: Project, observed: Observed): boolean {
  const { link, reach } = observed.observation;
  if (reach === 'not_checked' && observationOf(project, link)) return false;
  freshIn(project).set(linkKey(link), observed);
  return true;
}

export function keep(project: Project, observed: Observed): void {
  if (!consider(project, observed)) return;
  const { observation, text } = observed;
  if (observation.page && text && Buffer.byteLength(text) <= MAX_FILE_BYTES) {
    const folder = project.config.commitPageText ? SHARED_TEXT : LOCAL_TEXT;
    project.files.write(`${folder}/${textName(observation.page.hash)}`, Buffer.from(text));
  }
  const record = signRecord({ format: FORMAT, ...observation }, project.surroundings.identity().key);
  const file = `${RECORDS}/${prefixOf(observation.link)}-${observation.when.replace(/\D/g, '')}.json`;
  project.writeJson(file, record);
  for (const older of recordsOf(project, observation.link)) if (older !== file) project.files.remove(older);
}
