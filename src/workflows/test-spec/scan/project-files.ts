import { posix } from 'node:path';
import type { Project } from '../../../engine/project.ts';
import { decode } from '../../../markdown/encoding.ts';
import { Refusal } from '../../../workspace/refusal.ts';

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

/** The project's own files, nearest to the root first, without what was installed or built. */
export function projectFiles({ files }: Project): ProjectFile[] {
  const found: ProjectFile[] = [];
  let level = ['.'];
  for (let depth = 0; depth <= DEEPEST && found.length < MOST_FILES; depth++) {
    level = level.flatMap((folder) =>
      orNothing(() => files.names(folder)).flatMap((name) =>
        orNothing(() => {
          const path = posix.join(folder, name);
          const kind = NOT_OWN.test(name) ? undefined : files.kind(path);
          if (kind !== 'file') return kind ? [path] : [];
          const size = files.size(path) ?? 0;
          const text = (): string =>
            size > LARGEST_SOURCE ? '' : orNothing(() => [decode(files.read(path) ?? Buffer.alloc(0)).text]).join('');
          found.push({ path, name, folder, size, text });
          return [];
        }),
      ),
    );
  }
  return found;
}

/** A link that leaves the project, or a file that may not be read, shows nothing about it. */
function orNothing<T>(look: () => T[]): T[] {
  try {
    return look();
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}
