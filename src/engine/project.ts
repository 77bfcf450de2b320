import { isUtf8 } from 'node:buffer';
import { posix } from 'node:path';
import { byContent } from '../base/memo.ts';
import { type Refusal, readable } from '../base/refusal.ts';
import type { LazySchema } from '../base/schema.ts';
import { countMarks } from '../markdown/bulk.ts';
import { type Document, hasContent, parseDocument } from '../markdown/document.ts';
import { addedText, applyEdits, type Edit, lineEndOf, withLineEnds } from '../markdown/edit.ts';
import { encode, UTF8 } from '../markdown/encoding.ts';
import type { Parser } from '../markdown/parser.ts';
import { readText, type TextFile } from '../markdown/text-file.ts';
import { CODE_PAGES, type CodePage } from '../workspace/code-page-names.ts';
import { CONFIG_FILE, type Config, configSchema, DEFAULT_CONFIG } from '../workspace/config.ts';
import type { Files } from '../workspace/files.ts';
import type { Identity } from '../workspace/identity.ts';
import { notValid, parseJson, writeJson } from '../workspace/json.ts';
import { valueLine } from '../workspace/json-lines.ts';
import { MAX_FILE_BYTES } from '../workspace/limits.ts';
import { damaged } from '../workspace/lines.ts';
import { LOCAL_FOLDER, STATE_FOLDER } from '../workspace/root.ts';
import { Allowance } from './allowance.ts';
import { Hasher } from './hasher.ts';
import type { Workflow } from './workflow.ts';

/** What comes from outside the files. */
export interface Surroundings {
  workflows: readonly Workflow[];
  parser: Parser;
  now: Date;
  identity(): Identity;
}

/** Content hashes by path; `null` for a file that is absent. */
export type Hashes = Record<string, string | null>;

const parsed = byContent<Document>();
const marked = byContent<number>();

/** One operation's view of a project: its files as documents and records. */
export class Project {
  private loadedConfig: Config | undefined;
  private allowance: Allowance | undefined;

  constructor(
    readonly files: Files,
    readonly surroundings: Surroundings,
  ) {}

  get config(): Config {
    this.loadedConfig ??= this.readJson(CONFIG_FILE, configSchema) ?? DEFAULT_CONFIG;
    return this.loadedConfig;
  }

  /** A workflow's own part of the config. */
  settings<T>(workflow: string, schema: LazySchema<T>): T {
    const parsed = schema().safeParse(this.config[workflow] ?? {});
    if (!parsed.success) throw notValid(CONFIG_FILE, this.text(CONFIG_FILE)?.text ?? '', parsed.error, [workflow]);
    return parsed.data;
  }

  /** `path` leads to the faulty value, for its line. */
  configFault(path: PropertyKey[], cause: string, fix: string): Refusal {
    return damaged(CONFIG_FILE, valueLine(this.text(CONFIG_FILE)?.text ?? '', path), cause, fix);
  }

  get today(): string {
    return this.surroundings.now.toISOString().slice(0, 10);
  }

  text(path: string): TextFile | undefined {
    const bytes = this.files.read(path);
    return bytes && readText(path, bytes, this.codePageOf(path, bytes));
  }

  document(path: string): Document | undefined {
    const bytes = this.files.read(path);
    if (!bytes) return undefined;
    this.allowance?.spendBytes(path, bytes.length);
    const codePage = this.codePageOf(path, bytes);
    const parse = (earlier?: Document): Document =>
      parseDocument(path, bytes, this.surroundings.parser, codePage, earlier);
    const document = parsed(codePage ? `${path}\0${codePage}` : path, bytes, parse);
    this.allowance?.spendMarks(path, document.marks);
    return document;
  }

  /** A document, unless it is missing or empty. */
  written(path: string): Document | undefined {
    return [this.document(path)].find(hasContent);
  }

  /** Holds all the documents that `read` opens to the limits of one run. */
  forRun<T>(id: string, read: () => T): T {
    const outer = this.allowance;
    this.allowance = new Allowance(id);
    try {
      return read();
    } finally {
      this.allowance = outer;
    }
  }

  /** Counts documents that the run is about to open, so that one past its limits is refused before any is parsed. */
  foresee(paths: readonly string[]): void {
    const { allowance, files } = this;
    if (!allowance) return;
    // One that is too large by itself is refused as such when it is opened.
    const sized = paths
      .map((path) => ({ path, size: files.size(path) ?? 0 }))
      .filter(({ size }) => size <= MAX_FILE_BYTES);
    for (const { path, size } of sized) allowance.spendBytes(path, size);
    for (const { path } of allowance.mayRunOutOfMarks ? sized : []) {
      const bytes = files.read(path);
      if (bytes)
        allowance.spendMarks(
          path,
          marked(path, bytes, () => countMarks(path, this.text(path)?.text ?? '')),
        );
    }
  }

  private codePageOf(path: string, bytes: Buffer): CodePage | undefined {
    if (isUtf8(bytes)) return undefined;
    if (path !== CONFIG_FILE) return this.config.encoding;
    // The config may itself be saved in the code page that it names.
    return CODE_PAGES.find((name) => bytes.includes(`"${name}"`));
  }

  hashes(paths: readonly string[]): Hashes {
    return new Hasher(this).hashes(paths);
  }

  digest(paths: readonly string[]): string {
    return new Hasher(this).digest(paths);
  }

  /** Edits a document in place. One that is missing or empty starts as `opening`. */
  edit(path: string, opening: string, edits: (document: Document) => Edit[]): void {
    if (!this.document(path)?.text.trim()) this.write(path, opening);
    const [document, bytes] = [this.document(path), this.files.read(path)];
    if (!document || !bytes) return;
    const { text, encoding } = document;
    const wanted = edits(document);
    const added = addedText(document, wanted);
    if (added === undefined) this.files.write(path, encode(applyEdits(text, wanted), encoding));
    else this.files.write(path, Buffer.concat([bytes, encode(added, { ...encoding, bom: false })]));
  }

  /** Replaces a document's text, in the encoding and the line ends that it has. */
  write(path: string, markdown: string): void {
    const { text, encoding } = readable(() => this.text(path)) ?? { text: '', encoding: UTF8 };
    this.files.write(path, encode(withLineEnds(`${markdown.trimEnd()}\n`, lineEndOf(text)), encoding));
  }

  /** Runs a rewrite, and keeps a local copy of what it replaced: that may hold a person's uncommitted notes. */
  keepingCopy(path: string, rewrite: () => void): void {
    const before = this.files.read(path);
    const hash = this.digest([path]);
    const copy = `${LOCAL_FOLDER}/replaced/${hash.slice(0, 8)}-${posix.basename(path)}`;
    rewrite();
    if (before && this.digest([path]) !== hash) this.files.write(copy, before);
  }

  /** Copies files into a new folder of the archive, under their own paths, and returns that folder. */
  archive(paths: readonly string[], label: string): string {
    const base = `${STATE_FOLDER}/archive/${this.today}-${label}`;
    let folder = base;
    for (let suffix = 2; this.files.kind(folder); suffix++) folder = `${base}-${suffix}`;
    for (const path of paths) {
      const bytes = this.files.read(path);
      if (bytes) this.files.write(`${folder}/${path}`, bytes);
    }
    return folder;
  }

  readJson<T>(path: string, schema: LazySchema<T>): T | undefined {
    const file = this.text(path);
    return file && parseJson(path, file.text, schema());
  }

  writeJson(path: string, value: object): void {
    writeJson(this.files, path, value);
  }
}
