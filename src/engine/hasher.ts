import { sha256 } from '../base/hash.ts';
import { once } from '../base/memo.ts';
import { onDisk } from '../base/refusal.ts';
import { type Document, isMarkdown } from '../markdown/document.ts';
import { withLineEnds } from '../markdown/edit.ts';
import { decode } from '../markdown/encoding.ts';
import { contentHash } from '../markdown/generated.ts';
import { byData } from '../workspace/data-memo.ts';
import { MAX_FILE_BYTES } from '../workspace/limits.ts';
import { largeDataHash } from './large-data.ts';
import type { Hashes, Project } from './project.ts';

const hashOf = once(contentHash);

const dataHash = byData((_, bytes): string => {
  const { text } = decode(bytes);
  return sha256(text.includes('\0') ? bytes.toString('latin1') : withLineEnds(text, '\n').trimEnd());
});

/** Hashes text without its encoding and line ends, and other data by its bytes. It notes the documents that it meets. */
export class Hasher {
  /** Their hashes leave out their generated parts. */
  readonly documents = new Set<Document>();

  constructor(private readonly project: Project) {}

  hashes(paths: readonly string[]): Hashes {
    return Object.fromEntries(paths.map((path) => [path, this.hash(path)]));
  }

  /** One hash over several files, whatever their names. */
  digest(paths: readonly string[]): string {
    return sha256(JSON.stringify(Object.values(this.hashes(paths))));
  }

  private hash(path: string): string | null {
    const { files } = this.project;
    if (isMarkdown(path)) {
      const document = this.project.document(path);
      if (document) this.documents.add(document);
      return document ? hashOf(document) : null;
    }
    if ((files.size(path) ?? 0) > MAX_FILE_BYTES) return onDisk('read', path, () => largeDataHash(files.locate(path)));
    return dataHash(files, path) ?? null;
  }
}
