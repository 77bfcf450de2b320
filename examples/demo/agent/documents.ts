import { readFileSync } from 'node:fs';

/** A document that the agent "writes", by its path under this folder. */
export function prepared(path: string): string {
  return readFileSync(new URL(path, import.meta.url), 'utf8');
}

/** Makes a mistake or a revision in a document. It fails if the passage is gone, where `replace` would do nothing. */
export function rewritten(text: string, passage: string, replacement: string): string {
  if (!text.includes(passage)) throw new Error(`The document no longer contains "${passage}".`);
  return text.replace(passage, () => replacement);
}
