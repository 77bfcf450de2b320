import { Lexer, Parser } from 'yaml';

// For dynamic import. Once bundled, the library itself would offer its names only under `default`.
export { isAlias, isMap, isScalar, isSeq, LineCounter, parse, parseDocument, stringify } from 'yaml';

/** The first stage of parsing keeps a stack of its own, where the later ones recurse. */
export function nestsDeeperThan(source: string, depth: number): boolean {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(source)) {
    Array.from(parser.next(lexeme));
    // The document and the innermost value are on the stack too.
    if (parser.stack.length > depth + 2) return true;
  }
  return false;
}
