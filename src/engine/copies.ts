import { z } from 'zod';
import { sha256 } from '../base/hash.ts';
import { readable } from '../base/refusal.ts';
import { lazySchema } from '../base/schema.ts';
import { LOCAL_FOLDER } from '../workspace/root.ts';
import { hasChanged } from './content.ts';
import { coveredNodes, partHash, quotable } from './impact.ts';
import type { Hashes, Project } from './project.ts';
import { type GateProgress, gatesOf, type Run } from './run.ts';

// The ledger holds only hashes. These copies let the review page and the dialog show what changed since a decision.
const COPIES = `${LOCAL_FOLDER}/decided`;
const LARGEST_COPY = 2 ** 20;

const wordsSchema = lazySchema(() => z.object({ texts: z.array(z.string()) }));

/** The name under which a decision holds a file's hash: its path, or the run's id for a file that moves as it ripens. */
export function hashName(run: Run, gate: GateProgress, path: string, hashes: Hashes = gate.hashes): string | undefined {
  return [path, ...(gate.gate.covers(run.docs)[0] === path ? [run.id] : [])].find((name) => name in hashes);
}

/** Keeps the files of every gate that the run has a decision on as they are now. */
export function keepCopies(project: Project, run: Run): void {
  for (const gate of gatesOf(run.stages)) {
    keepWords(project, run, gate);
    for (const path of gate.gate.covers(run.docs)) {
      const name = hashName(run, gate, path);
      const hash = name && gate.hashes[name];
      if (!hash || !gate.standing.some((record) => !hasChanged(gate, record, name))) continue;
      const bytes = (project.files.size(path) ?? 0) <= LARGEST_COPY && project.files.read(path);
      if (bytes && !bytes.includes('\0\0\0')) project.files.write(`${COPIES}/${hash}`, bytes);
    }
  }
}

function wordsPath({ lastApproval }: GateProgress): string | undefined {
  return lastApproval?.parts && `${COPIES}/${sha256(JSON.stringify(lastApproval.parts))}.json`;
}

function keepWords(project: Project, run: Run, gate: GateProgress): void {
  const path = wordsPath(gate);
  if (!path || gate.state !== 'approved' || project.files.kind(path)) return;
  const texts = coveredNodes(run, gate)
    .map(({ text }) => text)
    .filter(quotable);
  if (texts.length > 0 && texts.join().length <= LARGEST_COPY) project.writeJson(path, { texts });
}

/** What the things in these gates' files said when they were approved on this machine, by their hash. */
export function earlierWords(project: Project, gates: readonly GateProgress[]): Map<string, string> {
  const paths = gates.flatMap((gate) => wordsPath(gate) ?? []);
  const texts = paths.flatMap((path) => readable(() => project.readJson(path, wordsSchema))?.texts ?? []);
  return new Map(texts.map((text) => [partHash(text), text]));
}

/** Anyone can edit a copy, so the caller checks it against the hash. */
export function readCopy(project: Project, hash: string): Buffer | undefined {
  return /^\w+$/.test(hash) ? project.files.read(`${COPIES}/${hash}`) : undefined;
}
