import { GitFailure, type Repository, withoutCredentials } from './repository.ts';

export interface Target {
  remote: string;
  branch: string;
}

/** What a push would do, as far as can be known without the network. */
export interface Destination {
  url: string;
  /** The commits that the remote lacks, newest first. A push takes them along. */
  unpushed: { subject: string; authored: string }[];
}

const UNFINISHED = { MERGE_HEAD: 'merge', CHERRY_PICK_HEAD: 'cherry-pick', REVERT_HEAD: 'revert' };

/** Refuses, with the fix, unless a commit can be made here and pushed to the target. `setting` names where that is set. */
export async function findDestination(repository: Repository, target: Target, setting: string): Promise<Destination> {
  const { remote, branch } = target;
  const [ref, urls, author, committer, ...unfinished] = await Promise.all([
    repository.ask(['symbolic-ref', 'HEAD']),
    repository.ask(['remote', 'get-url', '--push', '--all', '--', remote]),
    repository.ask(['var', 'GIT_AUTHOR_IDENT']),
    repository.ask(['var', 'GIT_COMMITTER_IDENT']),
    ...Object.entries(UNFINISHED).map(async ([head, name]) =>
      (await repository.ask(['rev-parse', '--verify', head])) ? name : undefined,
    ),
  ]);
  const underWay = unfinished.find(Boolean);
  const checkedOut = ref?.replace('refs/heads/', '');

  // All at once, so that a new repository does not cost a call for each.
  const causes: string[] = [];
  const fixes: string[] = [];
  const lacks = (cause: string, fix: string): void => {
    causes.push(cause);
    fixes.push(fix);
  };
  if (!urls)
    lacks(
      `The repository has no remote "${remote}".`,
      `Run \`git remote add ${remote} <url>\`, or set \`remote\` in ${setting}.`,
    );
  if (!checkedOut) lacks('HEAD is detached: no branch is checked out.', `Run \`git switch ${branch}\`.`);
  else if (checkedOut !== branch)
    lacks(
      `The branch "${checkedOut}" is checked out, and publishing goes to "${branch}".`,
      `Run \`git switch ${branch}\`, or set \`branch\` in ${setting}.`,
    );
  if (underWay) lacks(`A ${underWay} is under way.`, `Finish it, or run \`git ${underWay} --abort\`.`);
  if (!author || !committer)
    lacks(
      'git does not know who is committing.',
      'Run `git config user.name "Your Name"` and `git config user.email you@example.com`.',
    );
  if (!urls || causes.length > 0) throw new GitFailure(causes.join(' '), fixes.join(' '));

  const url = withoutCredentials(urls).split('\n').join(' and ');
  return { url, unpushed: await unpushedCommits(repository, target) };
}

async function unpushedCommits(repository: Repository, { remote, branch }: Target): Promise<Destination['unpushed']> {
  if (!(await repository.head())) return [];
  const tracking = await repository.ask(['rev-parse', '--verify', `refs/remotes/${remote}/${branch}`]);
  // By date and subject, not by hash: these outlast the rebase that a rejected push calls for.
  const log = await repository.run([
    'log',
    '--no-merges',
    '--no-show-signature',
    '--format=%at %s',
    tracking ? `${tracking}..HEAD` : 'HEAD',
    '--',
  ]);
  return [...log.matchAll(/^(\d+)\b ?(.*)/gm)].map(([, authored = '', subject = '']) => ({ subject, authored }));
}
