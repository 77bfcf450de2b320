import { simpleGit } from 'simple-git';
import { errorMessage, Refusal } from '../../base/refusal.ts';

export interface GitPlace {
  folder: string;
  env: NodeJS.ProcessEnv;
  signal?: AbortSignal | undefined;
}

/** Something that the person can mend. Where the cause is not known, the reason is what git printed. */
export class GitFailure extends Refusal {
  constructor(reason: string, fix = 'Mend that.') {
    super(reason, fix);
  }
}

/** Who the person is, where their config lies and how they reach a remote. No variable may redirect the repository. */
const INHERITED =
  /^(GIT_(AUTHOR|COMMITTER|SSL)_\w+|GIT_CONFIG_(GLOBAL|SYSTEM|NOSYSTEM)|GIT_SSH\w*|(GIT|SSH)_ASKPASS)$/i;
const GUARDED = /^(GIT_.*|EDITOR|VISUAL|PAGER|PREFIX)$/i;
const SILENCE_SECONDS = 300;

/** A git work tree. Commands run at its top, whichever of its folders was opened. */
export class Repository {
  private constructor(
    private readonly place: GitPlace,
    /** From the top of the work tree to the folder that was opened: empty, or ending in a slash. */
    readonly prefix: string,
  ) {}

  static async open(place: GitPlace): Promise<Repository> {
    const here = new Repository(place, '');
    const found = await here.run(['rev-parse', '--show-toplevel', '--show-prefix']).catch((error: unknown) => {
      const said = gist(error);
      if (/ENOENT/.test(said)) throw new GitFailure('git is not installed, or not on the PATH.', 'Install it.');
      if (!/not a git repository/.test(said)) throw new GitFailure(`git said: ${said}`);
      throw new GitFailure(
        'The project is not in a git repository.',
        'Run `git init -b main` in it, then `git remote add origin <url>`.',
      );
    });
    const [top = '', prefix = ''] = found.split('\n');
    return new Repository({ ...place, folder: top }, prefix);
  }

  async run(args: string[], more: { env?: Record<string, string>; input?: Buffer } = {}): Promise<string> {
    const inherited = Object.entries(this.place.env).filter(([name]) => INHERITED.test(name) || !GUARDED.test(name));
    // Nobody is at a terminal to type a password, and failures are told apart by their English words.
    const env = { ...Object.fromEntries(inherited), GIT_TERMINAL_PROMPT: '0', LANGUAGE: 'en', ...more.env };
    const git = simpleGit({
      baseDir: this.place.folder,
      // A signal for each command, since many run at once and one signal takes only so many listeners.
      abort: this.place.signal && AbortSignal.any([this.place.signal]),
      allowEnvironment: Object.keys(env),
      timeout: { block: SILENCE_SECONDS * 1000 },
      input: () => more.input,
      // By itself simple-git takes a failure that prints nothing, such as a silent hook's, for a success.
      errors: (error, { exitCode }) => error ?? (exitCode === 0 ? undefined : Buffer.from('it gave no reason')),
    });
    try {
      return (await git.env(env).raw(args)).trimEnd();
    } catch (error) {
      throw new GitFailure(errorMessage(error));
    }
  }

  /** For a question that git answers with no by failing. */
  async ask(args: string[]): Promise<string | undefined> {
    const answer = await this.run(args).catch(() => undefined);
    this.place.signal?.throwIfAborted();
    return answer;
  }

  /** Absent before the first commit. */
  head(): Promise<string | undefined> {
    return this.ask(['rev-parse', '--verify', 'HEAD']);
  }

  /** The files of the last commit below the given folders. Paths in and out are relative to the opened folder. */
  async committedFiles(folders: string[]): Promise<Set<string>> {
    const specs = folders.map((folder) => this.prefix + folder);
    const listing = (await this.ask(['ls-tree', '-r', '-z', '--name-only', 'HEAD', '--', ...specs])) ?? '';
    return new Set(listing.split('\0').flatMap((path) => (path ? [path.slice(this.prefix.length)] : [])));
  }

  async ignored(paths: string[]): Promise<string[]> {
    const input = Buffer.from(paths.map((path) => `${this.prefix}${path}\0`).join(''));
    const listing = await this.run(['check-ignore', '-z', '--stdin'], { input }).catch(() => '');
    return paths.filter((path) => listing.split('\0').includes(this.prefix + path));
  }
}

export function withoutCredentials(text: string): string {
  return text.replace(/\b(https?:\/\/)[^/\s]*@/gi, '$1').replace(/(:\/\/[^/\s:@]+):[^/\s]*@/g, '$1@');
}

/** The end of what git printed, which is where the cause is, without its advice. */
export function gist(error: unknown): string {
  const lines = withoutCredentials(error instanceof GitFailure ? error.reason : errorMessage(error)).split('\n');
  const said = lines.filter((line) => line.trim() && !line.startsWith('hint:')).map((line) => line.trim());
  return said
    .join(' / ')
    .slice(-400)
    .replace(/(?<![.!?])$/, '.');
}
