import type { Root } from 'mdast';
import { MAX_REMARK_CHARACTERS } from '../workspace/limits.ts';

export interface Parser {
  name: 'satteri' | 'remark';
  maxCharacters: number;
  parse(text: string): Root;
}

let loading: Promise<Parser> | undefined;

/** The native parser where it loads, and remark, which yields the same tree, elsewhere. */
export function loadParser(): Promise<Parser> {
  loading ??= loadSatteri().catch(loadRemark);
  return loading;
}

export async function loadSatteri(): Promise<Parser> {
  const { markdownToMdast } = await import('./satteri.ts');
  const parse = (text: string): Root => {
    const tree = markdownToMdast(text);
    if (tree.type !== 'root') throw new Error(`The parser returned a ${tree.type} as the root.`);
    return tree;
  };
  return { name: 'satteri', maxCharacters: Number.POSITIVE_INFINITY, parse };
}

export async function loadRemark(): Promise<Parser> {
  const [{ remark }, gfm, frontMatter] = await Promise.all([
    import('remark'),
    import('remark-gfm'),
    import('remark-frontmatter'),
  ]);
  const processor = remark().use(gfm.default).use(frontMatter.default, ['yaml', 'toml']);
  return { name: 'remark', maxCharacters: MAX_REMARK_CHARACTERS, parse: (text) => processor.parse(text) };
}
