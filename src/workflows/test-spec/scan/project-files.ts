import { posix } from 'node:path';
import { readable } from '../../../base/refusal.ts';
import type { Project } from '../../../engine/project.ts';
import { decode } from '../../../markdown/encoding.ts';

export interface ProjectFile {
  path: string;
  name: string;
  folder: string;
  size: number;
  /** Empty for a file too large to be source. */
  text(): string;
}

const NOT_OWN =
  /^(\..*|node_modules|vendor|third_party|target|dist|build|out|obj|venv|env|__pycache__|site-packages|coverage|_standalone)$/;
const DEEPEST = 8;
const MOST_FILES = 20_000;
const LARGEST_SOURCE = 512 * 1024;

/**
 * The project's own files, nearest to the root first, without what was installed or built.
 * A link that leaves the project, or a file that may not be read, shows nothing about it.
 */
export function projectFiles(project: Project): ProjectFile[] {
  const found: ProjectFile[] = [];
  let folders = ['.'];
  for (let depth = 0; depth <= DEEPEST && found.length < MOST_FILES; depth++) {
    const paths = folders.flatMap((folder) => ownEntries(project, folder));
    folders = [];
    for (const path of paths) {
      const kind = readable(() => project.files.kind(path));
      if (kind === 'file') found.push(fileAt(project, path));
      else if (kind) folders.push(path);
    }
  }
  return found;
}

function ownEntries({ files }: Project, folder: string): string[] {
  const names = readable(() => files.names(folder)) ?? [];
  return names.filter((name) => !NOT_OWN.test(name)).map((name) => posix.join(folder, name));
}

function fileAt({ files }: Project, path: string): ProjectFile {
  const size = readable(() => files.size(path)) ?? 0;
  const text = (): string | undefined => {
    const bytes = size > LARGEST_SOURCE ? undefined : files.read(path);
    return bytes && decode(bytes).text;
  };
  return { path, name: posix.basename(path), folder: posix.dirname(path), size, text: () => readable(text) ?? '' };
}
