import { isDeepStrictEqual } from 'node:util';
import { type AST, getStaticTOMLValue, ParseError, parseTOML } from 'toml-eslint-parser';
import { lineEndOf } from '../../markdown/edit.ts';
import { faultAt, type Syntax, splice, type Value } from './syntax.ts';

type Table = AST.TOMLTopLevelTable | AST.TOMLTable | AST.TOMLInlineTable;

interface Placed<Node> {
  path: string[];
  node: Node;
}

/** A table may be written with a header, inline or with dotted keys, and a new key has to follow suit. */
export const toml: Syntax = {
  read: (file, text) => getStaticTOMLValue(parse(file, text)),

  set(file, text, path, value) {
    const program = parse(file, text);
    const tables = tablesIn(program.body[0], []);
    const pairs = tables.flatMap(pairsOf);
    const lineEnd = lineEndOf(text);

    const own = pairs.find((pair) => isDeepStrictEqual(pair.path, path))?.node.value;
    if (own) {
      const [start, end] = own.range;
      if (isDeepStrictEqual(getStaticTOMLValue(own), value)) return text;
      // Comments inside an array stay, ahead of the new items.
      const comments = program.comments.filter(({ range }) => start < range[0] && range[1] < end);
      const kept = comments.map((comment) => ` #${comment.value}${lineEnd}`).join('');
      return splice(
        text,
        start,
        end,
        written(value).replace(/^\[/, () => `[${kept}`),
      );
    }
    const obstacle = pairs.find((pair) => startsWith(path, pair.path) && pair.node.value.type !== 'TOMLInlineTable');
    if (obstacle) throw faultAt(file, obstacle.node.loc.start.line, `"${obstacle.path.at(-1)}" is no table`);

    const parent = path.slice(0, -1);
    const [home] = tables
      .filter((table) => startsWith(parent, table.path))
      .sort((a, b) => b.path.length - a.path.length);
    const line = pair(path.slice(home?.path.length), value);
    if (home?.node.type === 'TOMLInlineTable') {
      const last = home.node.body.at(-1);
      const at = last?.range[1] ?? home.node.range[0] + 1;
      return splice(text, at, at, last ? `, ${line}` : ` ${line} `);
    }
    const sibling = home && pairsOf(home).findLast((one) => startsWith(one.path, parent))?.node;
    const above = sibling ?? (home?.path.length === parent.length ? home.node : undefined);
    if (above) {
      const at = above.range[1] + text.slice(above.range[1]).search(/\r?\n|$/);
      return splice(text, at, at, lineEnd + line);
    }
    const ended = /[^\n]$/.test(text) ? text + lineEnd : text;
    const gap = /\S[ \t]*\r?\n$/.test(ended) ? lineEnd : '';
    return `${ended}${gap}[${dotted(parent)}]${lineEnd}${pair(path.slice(-1), value)}${lineEnd}`;
  },
};

function parse(file: string, text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: '1.1' });
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw faultAt(file, lineOf(error, text), `this is not valid TOML (${error.message.toLowerCase()})`);
  }
}

/** The parser notices that a line is unfinished only at the next word, which may stand some lines below. */
function lineOf({ message, lineNumber }: ParseError, text: string): number {
  const lines = text.split('\n');
  const last = lines.slice(0, lineNumber - 1).findLastIndex((line) => /^\s*[^\s#]/.test(line));
  const [code = ''] = lines[last]?.split('#') ?? [];
  const lacksValue = code.trimEnd().endsWith('=');
  const lacksEnd = /same line|table-key|equal/.test(message) && !/[=\]}"']/.test(code);
  return last >= 0 && (lacksValue || lacksEnd) ? last + 1 : lineNumber;
}

function tablesIn(node: Table, path: string[]): Placed<Table>[] {
  const inner = node.body.flatMap((child) => {
    if (child.type === 'TOMLTable') return tablesIn(child, child.resolvedKey.map(String));
    return child.value.type === 'TOMLInlineTable' ? tablesIn(child.value, [...path, ...keysOf(child)]) : [];
  });
  return [{ path, node }, ...inner];
}

function pairsOf({ path, node }: Placed<Table>): Placed<AST.TOMLKeyValue>[] {
  return node.body.flatMap((child) =>
    child.type === 'TOMLKeyValue' ? [{ path: [...path, ...keysOf(child)], node: child }] : [],
  );
}

function keysOf({ key }: AST.TOMLKeyValue): string[] {
  return getStaticTOMLValue(key);
}

function startsWith(path: readonly string[], start: readonly string[]): boolean {
  return start.every((key, index) => path[index] === key);
}

function pair(path: readonly string[], value: Value): string {
  return `${dotted(path)} = ${written(value)}`;
}

function dotted(path: readonly string[]): string {
  return path.map((key) => (/^[\w-]+$/.test(key) ? key : written(key))).join('.');
}

function written(value: Value): string {
  // A JSON string is a TOML string, but that TOML wants DEL escaped too.
  if (typeof value !== 'object') return JSON.stringify(value).replaceAll('\u007F', '\\u007F');
  return `[${value.map(written).join(', ')}]`;
}
