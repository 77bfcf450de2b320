import { sha256 } from '../base/hash.ts';
import { Refusal } from '../base/refusal.ts';
import type { Project } from '../engine/project.ts';
import { isMarkdown } from '../markdown/document.ts';
import { decode } from '../markdown/encoding.ts';
import { Images } from '../workflows/card/render/images.ts';
import { LINE_END } from '../workspace/lines.ts';
import type { ShownFile } from './api.ts';
import { blocksOf } from './blocks.ts';

const LARGEST_DATA_SHOWN = 256 * 1024;

type Content = Pick<ShownFile, 'hash' | 'lines' | 'blocks' | 'unshown'>;

export function linesOf(project: Project, path: string): string[] {
  const text = (isMarkdown(path) ? project.document(path) : decode(project.files.read(path) ?? Buffer.alloc(0)))?.text;
  return text?.trim() ? text.trimEnd().split(LINE_END) : [];
}

export function contentOf(project: Project, path: string): Content {
  const unshown = (why: string, hash = ''): Content => ({ hash, lines: [], blocks: undefined, unshown: why });
  try {
    const size = project.files.size(path);
    if (size === undefined) return unshown('This file was deleted.');
    if (!isMarkdown(path) && size > LARGEST_DATA_SHOWN)
      return unshown(
        `${Math.round(size / 1024)} KiB of data are too much to show. Open the file in an editor.`,
        String(size),
      );

    const bytes = project.files.read(path) ?? Buffer.alloc(0);
    const hash = sha256(bytes);
    const lines = linesOf(project, path);
    if (lines.some((line) => line.includes('\0'))) return unshown('This is not a text file.', hash);
    const document = isMarkdown(path) ? project.document(path) : undefined;
    const images = new Images(project.files, path);
    const image = (url: string, line: number): string | undefined =>
      images.address({ kind: 'image', alt: '', url, line });
    const blocks = document && blocksOf(document, project.surroundings.parser, image);
    return { hash, lines, blocks, unshown: undefined };
  } catch (error) {
    if (error instanceof Refusal) return unshown(error.message);
    throw error;
  }
}
