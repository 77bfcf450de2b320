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

/** Hashes text without its encoding and line ends, and other data by its bytes. It notes what it meets. */
export class Hasher {
  /** Their hashes leave out their generated parts. */
  readonly documents = new Set<Document>();
  private hasMetLargeData = false;

  constructor(
    private readonly project: Project,
    private readonly isBySize = false,
  ) {}

  hashes(paths: readonly string[]): Hashes {
    return Object.fromEntries(paths.map((path) => [path, this.hash(path)]));
  }

  /** One hash over several files, whatever their names. */
  digest(paths: readonly string[]): string {
    return sha256(JSON.stringify(Object.values(this.hashes(paths))));
  }

  /** A stored hash may be one of sizes, where there is large data. This hasher tells whether it still holds. */
  get bySize(): Hasher | undefined {
    return this.hasMetLargeData ? new Hasher(this.project, true) : undefined;
  }

  private hash(path: string): string | null {
    const { files } = this.project;
    if (isMarkdown(path)) {
      const document = this.project.document(path);
      if (document) this.documents.add(document);
      return document ? hashOf(document) : null;
    }
    const size = files.size(path) ?? 0;
    if (size > MAX_FILE_BYTES) {
      this.hasMetLargeData = true;
      return this.isBySize ? `size:${size}` : onDisk('read', path, () => largeDataHash(files.locate(path)));
    }
    return dataHash(files, path) ?? null;
  }
}
