import { isDeepStrictEqual } from 'node:util';
import {
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
  stripComments,
  visit,
} from 'jsonc-parser';
import { lineEndOf } from '../../markdown/edit.ts';
import { indentAt, LINE_END, lineAt } from '../../workspace/lines.ts';
import { faultAt, type Syntax, splice, type Value } from './syntax.ts';

type Tree = Value | { [key: string]: Tree };

/** The library's own `modify` reformats the lines around an edit, so this splices the text at its nodes. */
export const jsonc: Syntax = {
  read(file, text) {
    const root = parse(file, text);
    return root ? getNodeValue(root) : {};
  },

  set(file, text, path, value) {
    let node = parse(file, text);
    if (!node) {
      const lineEnd = lineEndOf(text);
      return jsonc.set(file, `${text}${/[^\r\n]$/.test(text) ? lineEnd : ''}{}${lineEnd}`, path, value);
    }
    for (const [depth, key] of path.entries()) {
      if (node.type !== 'object') throw faultAt(file, lineAt(text, node.offset), `"${path[depth - 1]}" is no object`);
      // Of two equal keys, clients take the later.
      const child: Node | undefined = node.children?.findLast(({ children }) => children?.[0]?.value === key)
        ?.children?.[1];
      if (!child) {
        const tree = path.slice(depth + 1).reduceRight<Tree>((inner, name) => ({ [name]: inner }), value);
        return append(text, node, `${JSON.stringify(key)}: `, tree);
      }
      node = child;
    }
    const held: unknown = getNodeValue(node);
    if (isDeepStrictEqual(held, value)) return text;
    if (Array.isArray(held) && Array.isArray(value) && held.every((item, index) => item === value[index]))
      return jsonc.set(file, append(text, node, '', value[held.length] ?? ''), path, value);
    return replace(text, node, value);
  },
};

function parse(file: string, text: string): Node | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [first] = errors;
  if (first) {
    const cause = printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
    throw faultAt(file, lineAt(text, first.offset), `this is not valid JSON (${cause.toLowerCase()})`);
  }
  if (root && root.type !== 'object') throw faultAt(file, lineAt(text, root.offset), 'the file holds no JSON object');
  return root;
}

/** Adds a last member, after any comment on the one before it, and in the layout that the container has. */
function append(text: string, container: Node, label: string, value: Tree): string {
  const closing = container.offset + container.length - 1;
  const last = container.children?.at(-1);
  const lastEnd = last ? last.offset + last.length : container.offset + 1;
  const at = text.slice(0, closing).trimEnd().length;
  const hasTrailingComma = stripComments(text.slice(lastEnd, at)).includes(',');
  const lineEnd = lineEndOf(text);
  const closesOnOwnLine = LINE_END.test(text.slice(at, closing));

  const outer = indentAt(text, container.offset);
  const isOwnLine = last !== undefined && lineAt(text, last.offset) > lineAt(text, container.offset);
  const indent = isOwnLine ? indentAt(text, last.offset) : outer + indentUnit(text);
  const member =
    closesOnOwnLine || (!last && container.type === 'object')
      ? lineEnd + indent + label + written(value, { lineEnd, indent, unit: indentUnit(text) })
      : (last ? ' ' : '') + label + written(value);
  const after = !closesOnOwnLine && member.startsWith(lineEnd) ? lineEnd + outer : '';
  const added = splice(text, at, at, member + (hasTrailingComma ? ',' : '') + after);
  return last && !hasTrailingComma ? splice(added, lastEnd, lastEnd, ',') : added;
}

/** Comments inside the old value stay, ahead of the new one. */
function replace(text: string, { offset, length }: Node, value: Value): string {
  const newLine = lineEndOf(text) + indentAt(text, offset);
  const comments = commentsIn(text.slice(offset, offset + length)).map((comment) => comment + newLine);
  return splice(text, offset, offset + length, comments.join('') + written(value));
}

function written(value: Tree, lines?: { lineEnd: string; indent: string; unit: string }): string {
  if (typeof value !== 'object') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map((item) => JSON.stringify(item)).join(', ')}]`;
  const inner = lines && { ...lines, indent: lines.indent + lines.unit };
  const gap = (at: typeof lines): string => (at ? at.lineEnd + at.indent : ' ');
  const members = Object.entries(value).map(
    ([key, one]) => `${gap(inner)}${JSON.stringify(key)}: ${written(one, inner)}`,
  );
  return `{${members.join(',')}${gap(lines)}}`;
}

function commentsIn(text: string): string[] {
  const comments: string[] = [];
  visit(text, { onComment: (offset, length) => comments.push(text.slice(offset, offset + length)) });
  return comments;
}

function indentUnit(text: string): string {
  return /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
}
