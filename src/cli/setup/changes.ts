import { ZodError } from 'zod';
import { Refusal } from '../../base/refusal.ts';
import { readLedger } from '../../engine/ledger.ts';
import type { Project } from '../../engine/project.ts';
import { decode, encode, UTF8 } from '../../markdown/encoding.ts';
import { PROBLEM_FOLDER } from '../../workflows/problem/problem.ts';
import { PROBLEM_TEMPLATES } from '../../workflows/problem/templates.ts';
import { CONFIG_FILE } from '../../workspace/config.ts';
import { Files } from '../../workspace/files.ts';
import { describeIssues, writeJson } from '../../workspace/json.ts';
import { STATE_FOLDER } from '../../workspace/root.ts';
import type { Client, ConfigFile } from './clients.ts';
import { commandFor, type Installation } from './command.ts';
import { type Entry, entrySettings, findEntry } from './entry.ts';
import type { Setting } from './syntax.ts';

export interface Change {
  path: string;
  /** What the file does once it is changed. */
  purpose: string;
  before: string | undefined;
  after: string | undefined;
}

/** Stages what `init` does, and keeps account of it. Nothing reaches the disk unless the files are committed. */
export class Changes {
  readonly made: Change[] = [];

  constructor(private readonly files: Files) {}

  connect(client: Client, installation: Installation, workflows: string[] | undefined): void {
    const settings = entrySettings(client, readEntry(this.files, client), commandFor(client, installation), workflows);
    this.apply(client.config, settings, `connects ${client.name}`);
  }

  /** Returns why it cannot be done, if so. */
  protectLedger({ protection }: Client): string | undefined {
    if (typeof protection === 'string') return protection;
    const settings = readConfig(this.files, protection.file, protection.settings);
    if (typeof settings === 'string') return settings;
    this.apply(protection.file, settings, protection.effect);
    return undefined;
  }

  addTemplates(project: Project): void {
    for (const [path, text] of missingTemplates(project))
      this.record(path, 'a template to fill in', () => this.files.write(path, Buffer.from(text)));
  }

  /** A server that starts in a folder of a larger repository would otherwise take that repository for the project. */
  markRoot(): void {
    if (!this.files.kind(STATE_FOLDER))
      this.record(CONFIG_FILE, 'marks the project’s root', () => writeJson(this.files, CONFIG_FILE, {}));
  }

  private apply({ path, syntax }: ConfigFile, settings: Setting[], purpose: string): void {
    this.record(path, purpose, () => {
      const bytes = this.files.read(path);
      const { text, encoding } = bytes ? decode(bytes) : { text: '', encoding: UTF8 };
      const edited = settings.reduce((current, one) => syntax.set(path, current, one.path, one.value), text);
      // No edit may leave a file that its client cannot read.
      syntax.read(path, edited);
      if (edited !== text) this.files.write(path, encode(edited, encoding));
    });
  }

  private record(path: string, purpose: string, change: () => void): void {
    const before = textOf(this.files, path);
    change();
    this.made.push({ path, purpose, before, after: textOf(this.files, path) });
  }
}

/** What some work would change, without changing it. */
export function rehearse(root: string, work: (changes: Changes) => void): Change[] {
  const changes = new Changes(new Files(root));
  work(changes);
  return changes.made;
}

export function differs({ before, after }: Change): boolean {
  return before !== after;
}

/** Not where a person has approved going on without the file: creating it would make that approval stale. */
export function missingTemplates(project: Project): [path: string, text: string][] {
  const decidedOn = new Set(readLedger(project).records.flatMap(({ hashes }) => Object.keys(hashes)));
  return Object.entries(PROBLEM_TEMPLATES).flatMap(([name, text]) => {
    const path = project.files.find(PROBLEM_FOLDER, name);
    return project.files.kind(path) || decidedOn.has(path) ? [] : [[path, text]];
  });
}

export function readEntry(files: Files, client: Client): Entry | undefined {
  return readConfig(files, client.config, (config) => findEntry(client, config));
}

export function textOf(files: Files, path: string): string | undefined {
  const bytes = files.read(path);
  return bytes && decode(bytes).text;
}

function readConfig<T>(files: Files, { path, syntax }: ConfigFile, take: (config: unknown) => T): T {
  try {
    return take(syntax.read(path, textOf(files, path) ?? ''));
  } catch (error) {
    if (!(error instanceof ZodError)) throw error;
    throw new Refusal(`${path} is not valid: ${describeIssues(error)}.`, 'Correct that value, then try again.');
  }
}
