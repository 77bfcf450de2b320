import { loadParser } from '../../src/markdown/parser.ts';
import { tuneForLargeInput } from './v8-flags.ts';

const LARGE_CHARACTERS = 1_000_000;

/** A command's work is synchronous, so only its parser can tell in time how large the input is. */
export async function watchForLargeInput(): Promise<void> {
  const parser = await loadParser();
  const { parse } = parser;
  let characters = 0;
  parser.parse = (text) => {
    characters += text.length;
    if (characters > LARGE_CHARACTERS) {
      parser.parse = parse;
      tuneForLargeInput();
    }
    return parse(text);
  };
}
