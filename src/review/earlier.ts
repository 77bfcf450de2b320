import { readable } from '../base/refusal.ts';
import { hasChanged } from '../engine/content.ts';
import { hashName, readCopy } from '../engine/copies.ts';
import { Hasher } from '../engine/hasher.ts';
import { recordPath } from '../engine/ledger.ts';
import { type Hashes, Project } from '../engine/project.ts';
import type { GateProgress, Run } from '../engine/run.ts';
import { GitFailure, Repository } from '../services/git/repository.ts';
import { Files } from '../workspace/files.ts';
import type { Change } from './api.ts';
import { linesOf } from './content.ts';
import { diffRows } from './diff.ts';

const COMMITS_SEARCHED = 40;

/** The texts that decisions were about: from this checkout's copies, or else from git, and always checked by hash. */
export class EarlierTexts {
  /** By record and path: what git has of the file. */
  private readonly committed = new Map<string, Buffer[]>();
  private readonly wanted = new Map<string, { record: string; path: string }>();
  private readonly verified = new Map<string, string[]>();
  private head: string | undefined;

  constructor(
    private readonly root: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  /** How a file differs from the gate's last approval, or, if it never had one, from what was sent back. */
  changeOf(project: Project, run: Run, gate: GateProgress, path: string, lines: string[]): Change | undefined {
    const record = gate.lastApproval ?? gate.standing.at(-1);
    const name = record && hashName(run, gate, path, { ...record.hashes, ...gate.hashes });
    if (!record || !name || !hasChanged(gate, record, name)) return undefined;
    const hash = record.hashes[name];
    const key = `${record.id} ${path}`;
    if (hash && !this.verified.has(hash)) {
      for (const bytes of [readCopy(project, hash), ...(this.committed.get(key) ?? [])]) {
        const version = bytes && suppose(project, run, gate, path, bytes);
        if (version?.hashes[name] !== hash) continue;
        this.verified.set(hash, version.lines);
        break;
      }
    }
    const earlier = hash ? this.verified.get(hash) : [];
    if (!earlier) this.wanted.set(key, { record: record.id, path });
    return { since: record.approves ? 'approval' : 'request', isNew: !hash, rows: earlier && diffRows(earlier, lines) };
  }

  /** Asks git for what `changeOf` did not find, and says whether that is worth trying again. */
  async searchGit(): Promise<boolean> {
    const wanted = [...this.wanted];
    this.wanted.clear();
    if (wanted.length === 0) return false;
    try {
      const repository = await Repository.open({ folder: this.root, env: this.env });
      const head = await repository.run(['rev-parse', 'HEAD']);
      if (head !== this.head) this.committed.clear();
      this.head = head;
      const unsought = wanted.filter(([key]) => !this.committed.has(key));
      for (const [key, { record, path }] of unsought)
        this.committed.set(key, await versionsOf(repository, record, path));
      return unsought.length > 0;
    } catch (error) {
      if (error instanceof GitFailure) return false;
      throw error;
    }
  }
}

/** The hashes that the gate would hold if the file had these bytes. The staged write is never committed. */
function suppose(
  project: Project,
  run: Run,
  { gate }: GateProgress,
  path: string,
  bytes: Buffer,
): { hashes: Hashes; lines: string[] } | undefined {
  const supposed = new Project(new Files(project.files.root), project.surroundings);
  return readable(() => {
    supposed.files.write(path, bytes);
    const hashes = {
      ...supposed.hashes([path]),
      ...gate.basis?.(run.workflow.read(supposed, run), new Hasher(supposed)),
    };
    return { hashes, lines: linesOf(supposed, path) };
  });
}

/** The file as it was committed with the record, which is the likeliest, and then its latest versions. */
async function versionsOf(repository: Repository, record: string, path: string): Promise<Buffer[]> {
  const commitsOf = async (file: string): Promise<string[]> => {
    const log = [
      '--literal-pathspecs',
      'rev-list',
      `--max-count=${COMMITS_SEARCHED}`,
      'HEAD',
      '--',
      repository.prefix + file,
    ];
    return (await repository.run(log)).split('\n').filter(Boolean);
  };
  const commits = new Set([...(await commitsOf(recordPath(record))), ...(await commitsOf(path))]);
  const texts = await Promise.all(
    [...commits].map((commit) => repository.ask(['cat-file', 'blob', `${commit}:${repository.prefix}${path}`])),
  );
  return [...new Set(texts)].flatMap((text) => (text === undefined ? [] : [Buffer.from(text)]));
}
