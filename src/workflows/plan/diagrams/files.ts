import { sha256 } from '../../../base/hash.ts';
import { byContent } from '../../../base/memo.ts';
import type { Project } from '../../../engine/project.ts';
import { withLineEnds } from '../../../markdown/edit.ts';
import { decode } from '../../../markdown/encoding.ts';
import { MAX_FILE_BYTES } from '../../../workspace/limits.ts';

const NAMES = ['components', 'epics'] as const;
export type DiagramName = (typeof NAMES)[number];

export interface Diagram {
  name: DiagramName;
  path: string;
  /** `edited` is any file that is not exactly what the server wrote. */
  state: 'absent' | 'generated' | 'edited';
  /** The fingerprint of the drawing that it was made from. It is in a page's id, which draw.io keeps when it saves. */
  drawnFrom: string | undefined;
  /** Where the current drawing goes when the file is a person's. */
  aside: Omit<Diagram, 'name' | 'aside'>;
}

const FILE = /^<mxfile host="gatewright" etag="(\w+)">\n(.*)\n<\/mxfile>\s*$/s;

const checksum = (pages: string): string => sha256(pages).slice(0, 16);

export function pageIdPrefix(fingerprint: string): string {
  return `gatewright-${fingerprint}`;
}

export function drawioFile(pages: string): string {
  return `<mxfile host="gatewright" etag="${checksum(pages)}">\n${pages}\n</mxfile>\n`;
}

const examined = byContent<Diagram['aside']>();

function examine(path: string, bytes: Buffer): Diagram['aside'] {
  const text = withLineEnds(decode(bytes).text, '\n');
  const [, sum, pages = ''] = FILE.exec(text) ?? [];
  const drawnFrom = /<diagram [^<>]*id="gatewright-(\w+)-/.exec(text)?.[1];
  return { path, state: sum === checksum(pages) ? 'generated' : 'edited', drawnFrom };
}

export function readDiagrams(project: Project, folder: string): Diagram[] {
  const read = (path: string): Diagram['aside'] => {
    // Only pasted pictures make a diagram this large.
    if ((project.files.size(path) ?? 0) > MAX_FILE_BYTES) return { path, state: 'edited', drawnFrom: undefined };
    const bytes = project.files.read(path);
    return bytes ? examined(path, bytes, () => examine(path, bytes)) : { path, state: 'absent', drawnFrom: undefined };
  };
  return NAMES.map((name) => ({
    name,
    ...read(`${folder}/diagrams/${name}.drawio`),
    aside: read(`${folder}/diagrams/${name}.generated.drawio`),
  }));
}
