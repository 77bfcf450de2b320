import { oneLine } from './words.ts';

/** Text for a quoted Mermaid label. Quotes alone do not make it safe: a label with "direction TB" deletes its own line. */
export function mermaidLabel(text: string): string {
  const coded = oneLine(text).replace(
    /[^\p{L}\p{M}\p{N} .,-]|(?<=direction) /giu,
    (character) => `#${character.codePointAt(0)};`,
  );
  return coded || ' ';
}
