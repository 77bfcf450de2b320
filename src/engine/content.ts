import { sha256 } from '../base/hash.ts';
import { once } from '../base/memo.ts';
import type { Document } from '../markdown/document.ts';
import { generatedHash, generatedParts } from '../markdown/generated.ts';
import { lastBefore } from '../markdown/query.ts';
import { Hasher } from './hasher.ts';
import type { Hashes, Project } from './project.ts';
import type { ServerPart, Terms } from './workflow.ts';

/** What a decision is about. */
export interface Content {
  hashes: Hashes;
  /** The parts that the hashes leave out, by file and name. A record without this holds whatever they say. */
  generated?: Record<string, Terms> | undefined;
}

/** Content as it is now. */
export interface Covered extends Content {
  /** What differs from a decision's content: the names of hashes, and of generated parts. */
  changedSince(then: Content): string[];
}

const PLACE_LENGTH = 8;
const PART = ' (generated part "';

/** Each part's fingerprint: the heading that it stands under, and its words. A copy joins its original's. */
const partsIn = once(({ lines, sections }: Document): Terms => {
  const parts = new Map<string, string>();
  for (const { name, line, hash } of generatedParts(lines).filter(({ intact }) => intact)) {
    const place = sha256(lastBefore(sections, line)?.title ?? '').slice(0, PLACE_LENGTH);
    parts.set(name, `${parts.get(name) ?? ''}${place}${hash}`);
  }
  return Object.fromEntries(parts);
});

/**
 * Anyone can give a generated part a checksum that holds. So one counts as a change unless it is what was decided on,
 * or what the server derives now. Nothing is derived for a part that is as it was.
 */
export function cover(
  project: Project,
  basis: (hasher: Hasher) => Hashes,
  serverParts: () => ServerPart[] = () => [],
): Covered {
  const hasher = new Hasher(project);
  const hashes = basis(hasher);

  const found = [...hasher.documents].map((document) => [document.path, partsIn(document)] as const);

  const isRefresh = (file: string, name: string, then: string | undefined, now: string | undefined): boolean => {
    const body = serverParts()
      .find((part) => part.file === file && part.name === name)
      ?.body();
    const place = (then ?? now ?? '').slice(0, PLACE_LENGTH);
    return body !== undefined && now === place + generatedHash(body);
  };
  const changedParts = (file: string, then: Terms, now: Terms): string[] =>
    differing(then, now)
      .filter((name) => !isRefresh(file, name, then[name], now[name]))
      .map((name) => `${file}${PART}${name}")`);

  const changedSince = once(({ hashes: then, generated }: Content): string[] => {
    const files = differing(then, hashes);
    const others = generated ? found.filter(([file]) => !files.includes(file)) : [];
    return [...files, ...others.flatMap(([file, now]) => changedParts(file, generated?.[file] ?? {}, now))];
  });
  const generated = Object.fromEntries(found.filter(([, parts]) => Object.keys(parts).length > 0));
  return { hashes, generated, changedSince };
}

function differing(then: Hashes, now: Hashes): string[] {
  return Object.keys({ ...then, ...now }).filter((name) => (then[name] ?? null) !== (now[name] ?? null));
}

/** The file, if a change that `changedSince` names is one to a generated part. */
export function fileOfPart(change: string): string | undefined {
  return change.includes(PART) ? change.slice(0, change.lastIndexOf(PART)) : undefined;
}

/** Whether a file, whose hash goes by `name`, is not as it was decided on. */
export function hasChanged(now: Covered, then: Content, name: string): boolean {
  return now.changedSince(then).some((change) => (fileOfPart(change) ?? change) === name);
}
