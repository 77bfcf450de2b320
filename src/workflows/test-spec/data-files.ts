import { posix } from 'node:path';
import { grouped } from '../../base/lists.ts';
import { byText } from '../../base/memo.ts';
import { errorMessage, Refusal, readable } from '../../base/refusal.ts';
import type { Project } from '../../engine/project.ts';
import { decode } from '../../markdown/encoding.ts';
import { clip } from '../../markdown/words.ts';
import { byData } from '../../workspace/data-memo.ts';
import { syntaxLine } from '../../workspace/json-lines.ts';
import { inMiB, MAX_DATA_BYTES, MAX_FILE_BYTES } from '../../workspace/limits.ts';
import { conflictLines, LINE_END } from '../../workspace/lines.ts';
import { csvRecords } from './csv.ts';
import { INPUT_FOLDER, RESULTS_FOLDER } from './layout.ts';

export interface Content {
  /** Completes "The file …" */
  fault?: string;
  /** How many records it holds, if it is a list or a table. */
  records?: number;
}

export interface Named {
  found: string[];
  absent: string[];
}

/** The files under `input_data/`, and the means to look at those that a document names. */
export interface DataFiles {
  all: string[];
  /** Those that a system would be given: not the expected results, nor the notes about the data. */
  inputs: string[];
  namedIn(text: string): Named;
  content(path: string): Content;
}

const DATA_EXTENSION =
  /\.(json|jsonl|ndjson|csv|tsv|xml|ya?ml|txt|log|sql|html|eml|pdf|docx|xlsx|png|jpe?g|gif|webp|tiff?|svg|mp[34]|wav|mov|avi|bin|dat|zip|gz|parquet|pcap|npy)$/i;
const ABOUT_THE_DATA = /^(data_parameters|readme|results_report|test-data)\.md$/i;
const SIGNATURES: Record<string, string> = {
  '.png': '\x89PNG',
  '.jpg': '\xff\xd8',
  '.jpeg': '\xff\xd8',
  '.pdf': '%PDF',
};

const contentOf = byData(examine);

/** None for a file that is too large to be read whole. */
function wholeSize({ files }: Project, path: string): number | undefined {
  const size = files.size(path) ?? 0;
  return size > MAX_FILE_BYTES ? undefined : size;
}

function limitData(project: Project, paths: readonly string[]): void {
  let bytes = 0;
  for (const file of paths) {
    bytes += wholeSize(project, file) ?? 0;
    if (bytes <= MAX_DATA_BYTES) continue;
    const reason = `With ${file}, the data files of up to ${inMiB(MAX_FILE_BYTES)} hold more than ${inMiB(MAX_DATA_BYTES)}.`;
    throw new Refusal(reason, `Keep a sample in ${INPUT_FOLDER}, and move the rest elsewhere.`, { file, line: 1 });
  }
}

export function readDataFiles(project: Project): DataFiles {
  const all = project.files.walk(INPUT_FOLDER);
  limitData(project, all);
  const bySegment = grouped(all.flatMap((path) => [...new Set(path.split('/'))].map((segment) => [segment, path])));
  const spaced = [...new Set(all.map((path) => posix.basename(path)))].filter((name) => /[\s,;()'"]/.test(name));

  const extensions = new Set(all.map((path) => posix.extname(path).toLowerCase()));
  const folders = new Set(all.flatMap((path) => posix.dirname(path).split('/')));
  // A project's own formats and folders tell a file's name from a domain or a field path.
  const looksLikeData = (name: string): boolean =>
    DATA_EXTENSION.test(name) ||
    name.endsWith('/') ||
    folders.has(name.split('/')[0] ?? '') ||
    (/\.(?!md$)[a-z]\w+$/i.test(name) && extensions.has(posix.extname(name).toLowerCase()));

  const locate = byText((name): readonly string[] => {
    const segments = name.split('/').filter((segment) => segment && !segment.includes('*'));
    const [fewest = all] = segments.map((segment) => bySegment.get(segment) ?? []).sort((a, b) => a.length - b.length);
    if (name.includes('*')) return fewest.filter((path) => endsLike(path, name));
    if (name.endsWith('/')) return fewest.filter((path) => `/${path}`.includes(`/${name}`));
    const below = fewest.filter((path) => `/${path}`.endsWith(`/${name}`));
    const direct = below.filter((path) => path === `${INPUT_FOLDER}/${name}`);
    return direct.length > 0 ? direct : below;
  });

  return {
    all,
    inputs: all.filter((path) => !path.startsWith(`${RESULTS_FOLDER}/`) && !ABOUT_THE_DATA.test(posix.basename(path))),
    namedIn(text) {
      const named: Named = { found: [], absent: [] };
      for (const name of candidates(text, spaced)) {
        const isFileName = looksLikeData(name);
        const paths = locate(name).length === 0 && isFileName ? elsewhere(project, name) : locate(name);
        if (paths.length === 0 && isFileName) named.absent.push(name);
        named.found.push(...paths);
      }
      return { found: [...new Set(named.found)], absent: [...new Set(named.absent)] };
    },
    content: (path) => (wholeSize(project, path) !== undefined && contentOf(project.files, path)) || {},
  };
}

/** The words that could be paths. What starts with a slash or a scheme is an address of the system under test. */
function candidates(text: string, spaced: string[]): string[] {
  const whole = spaced.filter((name) => text.includes(name));
  const rest = whole.reduce(
    (left, name) =>
      left
        .split(name)
        .map((part) => part.replace(/(?<![^\s`])[^\s`]*\/$/, ''))
        .join(' '),
    text,
  );
  const tokens = rest
    .replace(/\{[^`]*/g, (span) => span.replace(/^.*\}/, ' '))
    .split(/[\s`,;()"'“”]+/)
    .map((token) => token.replace(/(?<![.:])[.:]+$/, '').replace(/^\.\//, ''))
    .filter((token) => /^[^/.].*(\.[\p{L}\p{N}]+|\/\*?)$/u.test(token) && !/[:@=]/.test(token));
  return [...whole, ...tokens].filter((name) => !ABOUT_THE_DATA.test(posix.basename(name)));
}

/** Whether a path ends in what a pattern with stars names. Glob libraries backtrack, and a document could stall them. */
function endsLike(path: string, pattern: string): boolean {
  const wanted = pattern.split('/');
  const names = path.split('/').slice(-wanted.length);
  return names.length === wanted.length && names.every((name, index) => isLike(name, wanted[index] ?? ''));
}

function isLike(name: string, pattern: string): boolean {
  const [first = '', ...pieces] = pattern.split(/\*+/);
  const last = pieces.pop();
  if (last === undefined) return name === first;
  let from = first.length;
  for (const piece of pieces) {
    from = name.indexOf(piece, from);
    if (from < 0) return false;
    from += piece.length;
  }
  return name.startsWith(first) && name.slice(from).endsWith(last);
}

/** A person may keep the data anywhere in the project, and give its path from the root. */
function elsewhere({ files }: Project, name: string): string[] {
  const path = posix.normalize(name).replace(/\/$/, '');
  return readable(() => (files.kind(path) === 'file' ? [path] : files.walk(path))) ?? [];
}

export function holdsRecords(path: string): boolean {
  return /\.(jsonl?|ndjson|[ct]sv)$/i.test(path);
}

function examine(path: string, bytes: Buffer): Content {
  const extension = posix.extname(path).toLowerCase();
  const signature = SIGNATURES[extension];
  if (bytes.length === 0) return { fault: 'is empty' };
  const format = extension.slice(1).toUpperCase();
  if (signature)
    return bytes.toString('latin1', 0, 4).startsWith(signature) ? {} : { fault: `is not a ${format} file` };
  if (!holdsRecords(path)) return {};
  const { text } = decode(bytes);
  const [conflict] = conflictLines(text);
  if (conflict) return { fault: `holds merge-conflict markers (line ${conflict})` };
  try {
    return { records: recordsIn(extension, text) };
  } catch (error) {
    return { fault: `is not valid ${format} (${clip(errorMessage(error), 70)})` };
  }
}

function recordsIn(extension: string, text: string): number | undefined {
  if (extension.endsWith('sv')) return csvRecords(text);
  if (extension !== '.json')
    return text.split(LINE_END).filter((line, index) => line.trim() && jsonIn(line, index)).length;
  const [value] = jsonIn(text, 0);
  return Array.isArray(value) ? value.length : undefined;
}

function jsonIn(json: string, linesAbove: number): [unknown] {
  try {
    return [JSON.parse(json)];
  } catch {
    throw new Error(`line ${linesAbove + syntaxLine(json)}`);
  }
}

/** A data file's path as the documents give it. */
export function dataName(path: string): string {
  return path.startsWith(`${INPUT_FOLDER}/`) ? path.slice(INPUT_FOLDER.length + 1) : path;
}
