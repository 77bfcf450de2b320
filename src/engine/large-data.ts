import { createHash } from 'node:crypto';
import { closeSync, openSync, readSync } from 'node:fs';
import { errorCode } from '../base/refusal.ts';
import { codecOf } from '../markdown/code-pages.ts';
import { withLineEnds } from '../markdown/edit.ts';
import { decode } from '../markdown/encoding.ts';
import { unchangedSince } from '../workspace/stamps.ts';

// Small enough that its text is collected while it is young, which keeps memory flat.
const CHUNK_BYTES = 2 ** 15;

const known = new Map<string, { hash: string; isUnchanged: (() => boolean) | undefined }>();

/** The hash of a file that is too large to read whole. It is kept while the file's stamp is the same. */
export function largeDataHash(location: string): string {
  const last = known.get(location);
  if (last?.isUnchanged?.()) return last.hash;
  // Stamped first, so that a write during the reading is noticed next time.
  const isUnchanged = unchangedSince([location], Date.now());
  const hash = streamedHash(location);
  known.set(location, { hash, isUnchanged });
  return hash;
}

/** Text gets the hash that it has in a small file, since other line ends can take a file across the limit. */
function streamedHash(location: string): string {
  const [start = Buffer.alloc(0)] = chunksOf(location);
  const { name } = decode(start).encoding;
  // A chunk may end inside a character, so its verdict against UTF-8 is not final.
  const unicode = new TextDecoder(name.startsWith('utf-16') ? name : 'utf-8', { fatal: true });
  return (
    textHash(location, (chunk) => unicode.decode(chunk, { stream: chunk.length > 0 })) ??
    textHash(location, codecOf('windows-1252').decode) ??
    bytesHash(location)
  );
}

/** None if the bytes are no text to this decoder. */
function textHash(location: string, textOf: (chunk: Buffer) => string): string | undefined {
  const hash = createHash('sha256');
  let trimmed = hash.copy();
  let isAfterReturn = false;
  try {
    for (const chunk of chunksOf(location)) {
      const saved = textOf(chunk);
      if (saved.includes('\0')) return undefined;
      const text = withLineEnds(isAfterReturn ? saved.replace(/^\n/, '') : saved, '\n');
      const words = text.trimEnd();
      if (words) trimmed = hash.update(words).copy();
      hash.update(text.slice(words.length));
      isAfterReturn = saved.endsWith('\r');
    }
  } catch (error) {
    if (errorCode(error) === 'ERR_ENCODING_INVALID_ENCODED_DATA') return undefined;
    throw error;
  }
  return trimmed.digest('hex');
}

function bytesHash(location: string): string {
  const hash = createHash('sha256');
  for (const chunk of chunksOf(location)) hash.update(chunk);
  return hash.digest('hex');
}

/** Each chunk is written over by the next. The last is empty. */
function* chunksOf(location: string): Generator<Buffer> {
  const file = openSync(location, 'r');
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (let length = -1; length !== 0; ) {
      length = readSync(file, buffer);
      yield buffer.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}
