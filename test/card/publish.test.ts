import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { git } from '../../examples/demo/site.ts';
import { withoutCredentials } from '../../src/services/git/repository.ts';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { hasScript, inTerminal } from '../support/terminal.ts';
import {
  BRIEFING,
  configure,
  draftOf,
  pageOf,
  publishedOf,
  REGISTRY,
  REPORT,
  rendered,
  researched,
  reusing,
  SUMMARY,
  withSite,
} from './support.ts';

const approves = decides('approve');

async function ready(options = {}) {
  const project = makeProject({ 'notes.md': 'One.\n', 'todo.md': 'One.\n' });
  const site = await withSite(project);
  site.here('add', '.');
  site.here('commit', '-m', 'Begin');
  site.here('push', 'origin', 'main');
  const agent = await connect(project, options);
  const run = await rendered(agent, await researched(agent));
  return { project, site, agent, run };
}

test('only the card’s own files are pushed, and only after a yes', async () => {
  const { project, site, agent, run } = await ready();
  const other = await rendered(agent, await researched(agent, { topic: 'a secret plan' }));
  project.write('notes.md', 'Staged.\n');
  site.here('add', 'notes.md', draftOf(run));
  project.write('todo.md', 'Not staged.\n');

  expect((await agent.call('card_publish', { run })).data.decided).toBe(false);
  const sentBack = await agent.call(
    'card_publish',
    { run },
    decides('request_changes', { comment: 'A better title.' }),
  );
  expect(sentBack.text).toContain('The person said: A better title.');
  expect([site.there('log', '--format=%s'), project.exists(draftOf(run))]).toEqual(['Begin', true]);
  expect(agent.dialogs[0].message.split('\n').slice(0, 2)).toEqual([
    'Publish "One Seat, Sold Twice", a briefing of 10 blocks?',
    `Commits it with its whole breakdown, and pushes main to ${site.repository}.`,
  ]);

  const { data } = await agent.ok('card_publish', { run }, approves);
  expect(data).toMatchObject({ live: 'live', next: null, gates: [{ id: 'publish', state: 'approved' }] });
  const pushed = site.there('show', '--name-only', '--format=', 'main').split('\n');
  expect(pushed.filter((path) => !path.startsWith('.gatewright/'))).toEqual([
    publishedOf(run),
    REPORT,
    REGISTRY,
    pageOf(run),
    'docs/index.html',
  ]);
  expect(site.there('show', 'main')).not.toContain('secret');
  expect(site.here('status', '--short', '--untracked-files=no').split('\n')).toEqual([
    ` M ${REGISTRY}`,
    ' M docs/index.html',
    'M  notes.md',
    ' M todo.md',
  ]);

  const page = await (await fetch(data.url)).text();
  expect(page).toContain(`<meta name="sc:source_file" content="${publishedOf(run)}">`);
  expect(page).toContain(`<meta name="sc:source_commit" content="${site.there('rev-parse', 'main~')}">`);
  expect([project.exists(draftOf(run)), project.read(publishedOf(run))]).toEqual([
    false,
    expect.stringContaining('status: published'),
  ]);

  // A clone is whole by itself.
  git(project.base, 'clone', site.repository, 'clone');
  const clone = join(project.base, 'clone');
  expect(project.cli('check', clone, '--format', 'json').json().findings).toEqual([]);
  expect(project.cli('status', clone, '--format', 'json').json().runs).toMatchObject([{ id: run, next: null }]);

  await agent.ok('card_publish', { run: other }, approves);
  expect(site.here('status', '--short').split('\n')).toEqual(['M  notes.md', ' M todo.md']);
  const asked = agent.dialogs.length;
  expect((await agent.ok('card_publish', { run })).text).toContain('It is pushed already.');
  expect([agent.dialogs.length, site.there('rev-list', '--count', 'main')]).toEqual([asked, '3']);
  expectWithinBudget(agent);
});

test.runIf(hasScript)('a client without dialogs publishes on the approval that was given in a terminal', async () => {
  const { project, site, agent } = await ready({ elicitation: false });
  const { command, next } = (await agent.ok('card_publish')).data;
  expect([next.tool, site.there('log', '--format=%s')]).toEqual(['card_publish', 'Begin']);
  expect((await inTerminal(project, command, ['approve', ''])).screen).toContain(`pushes main to ${site.repository}`);
  expect((await agent.ok('card_publish')).data.live).toBe('live');
});

test('what git lacks is named before anyone is asked, and the first commit of a repository can be a card', async () => {
  const project = makeProject();
  project.write('../home/.gitconfig', '[user]\n\tuseConfigOnly = true\n');
  const agent = await connect(project, { env: { GIT_CONFIG_NOSYSTEM: '1' } });
  const run = await rendered(agent, await researched(agent));
  const card = project.read(draftOf(run));
  async function refused(words) {
    const { isError, text } = await agent.call('card_publish', {}, approves);
    expect([isError, text, agent.dialogs, project.read(draftOf(run))]).toEqual([
      true,
      expect.stringContaining(words),
      [],
      card,
    ]);
  }

  await refused('not in a git repository');
  const site = await withSite(project);
  site.here('remote', 'rename', 'origin', 'site');
  site.here('config', '--unset', 'user.email');
  await refused('has no remote "origin". git does not know who is committing.');
  configure(project, { remote: 'site', branch: 'pages' });
  await refused('The branch "main" is checked out, and publishing goes to "pages"');
  site.here('switch', '--orphan', 'pages');
  await refused('git does not know who is committing');
  site.here('config', 'user.email', 'tester@example.com');
  project.write('.gitignore', 'docs/\n');
  await refused(`git ignores ${pageOf(run)}`);
  project.write('.gitignore', '.gatewright/\n');

  const { data } = await agent.ok('card_publish', {}, approves);
  expect([data.live, data.next]).toEqual(['unchecked', null]);
  expect(site.there('ls-tree', '--name-only', 'pages').split('\n')).toEqual(['30-CARDS', '60-RESEARCH', 'docs']);

  const second = await rendered(agent, await reusing(agent, 'summary'), SUMMARY);
  site.here('switch', '--detach');
  expect((await agent.call('card_publish', { run: second })).text).toContain('HEAD is detached');
  site.here('switch', 'pages');
  project.write('.git/MERGE_HEAD', `${site.here('rev-parse', 'HEAD')}\n`);
  expect((await agent.call('card_publish', { run: second })).text).toContain('A merge is under way');
  expectWithinBudget(agent);
});

test('a failing hook and a rejected push lose nothing, and are retried on the same approval', async () => {
  const { project, site, agent, run } = await ready();
  const card = project.read(draftOf(run));
  for (const [script, said] of [
    ['echo "lint: no" >&2; exit 1', 'lint: no'],
    ['exit 3', 'it gave no reason.'],
  ]) {
    site.hook('pre-commit', script);
    const { isError, text } = await agent.call('card_publish', {}, approves);
    expect([isError, text]).toEqual([true, expect.stringContaining(`refused the commit: ${said}`)]);
    expect([project.read(draftOf(run)), project.exists(publishedOf(run)), site.here('diff', '--cached')]).toEqual([
      card,
      false,
      '',
    ]);
  }
  project.remove('.git/hooks/pre-commit');
  project.write('.git/index.lock', '');
  expect((await agent.call('card_publish')).text).toContain('Another git process holds');
  project.remove('.git/index.lock');

  git(project.base, 'clone', site.repository, 'theirs');
  const theirs = (...args) =>
    git(
      join(project.base, 'theirs'),
      '-c',
      'user.name=T',
      '-c',
      'user.email=t@example.com',
      '-c',
      'commit.gpgsign=false',
      ...args,
    );
  theirs('commit', '--allow-empty', '-m', 'Theirs');
  theirs('push');
  const rejected = await agent.call('card_publish');
  expect(rejected.text).toMatch(/The push was rejected.*git pull --rebase --autostash origin main.*committed here/);
  expect((await agent.run()).next.tool).toBe('card_publish');

  site.here('pull', '--rebase', '--autostash', 'origin', 'main');
  const gallery = project.read('docs/index.html');
  project.write('docs/index.html', `<<<<<<< HEAD\n${gallery}=======\n>>>>>>> theirs\n`);
  expect((await agent.call('card_publish')).text).toContain('docs/index.html holds a merge conflict');
  project.write('docs/index.html', gallery);
  expect((await agent.ok('card_publish')).data.live).toBe('live');
  expect([site.there('log', '--format=%s').split('\n'), agent.dialogs.length]).toEqual([
    [`Publish ${run}`, 'Theirs', 'Begin'],
    1,
  ]);
  expectWithinBudget(agent);
});

test('an approval is bound to the card, the research and the destination', async () => {
  const { project, site, agent, run } = await ready();
  site.hook('pre-commit', 'exit 1');
  await agent.call('card_publish', {}, approves);
  project.remove('.git/hooks/pre-commit');
  const asks = async () => {
    expect((await agent.call('card_publish')).data.decided).toBe(false);
    return agent.dialogs.at(-1).message.split('\n')[0];
  };

  const research = project.read(REPORT);
  project.write(REPORT, research.replace('quiet day', 'slow day'));
  expect(await asks()).toContain('BREAKDOWN-double-booked-seats.md changed');
  project.write(REPORT, research);
  site.here('remote', 'set-url', 'origin', join(project.base, 'elsewhere.git'));
  expect(await asks()).toContain('the destination changed');
  site.here('remote', 'set-url', 'origin', site.repository);
  site.here('commit', '--allow-empty', '-m', 'Private work');
  expect(await asks()).toContain('The push also takes 1 earlier commit of yours.');

  // The remote is changed while the dialog is open.
  let answers = 0;
  await agent.call('card_publish', {}, () => {
    if (answers++ > 0) return { action: 'cancel' };
    site.here('remote', 'set-url', 'origin', join(project.base, 'elsewhere.git'));
    return approves;
  });
  expect([answers, site.there('log', '--format=%s')]).toEqual([2, 'Begin']);
  site.here('remote', 'set-url', 'origin', site.repository);

  project.edit(pageOf(run), (html) => html.replace('Ask first', 'Typed into the page'));
  await agent.ok('card_publish', {}, approves);
  expect(site.there('show', `main:${pageOf(run)}`)).toContain('Ask first');

  // Once it is out, its report may grow. A change to the card itself goes the whole way again.
  project.edit(REPORT, (text) => text.replace('quiet day', 'slow day'));
  expect(await agent.gates()).toEqual({ publish: 'approved' });
  await rendered(agent, run, BRIEFING.replace('Old habits', 'Bad habits'));
  expect(await asks()).toContain(`${run}`);
  await agent.ok('card_publish', {}, approves);
  expect(site.there('show', `main:${pageOf(run)}`)).toContain('Bad habits');
  expectWithinBudget(agent);
});

test('a lagging deployment is waited for with progress, and checked again without a second push', async () => {
  const { project, site, agent, run } = await ready({ era: 'legacy' });
  const replies = [];
  const server = createServer((_, response) => {
    const [status, body] = replies.shift() ?? [200, project.read(pageOf(run))];
    response.writeHead(status).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const site_url = `http://127.0.0.1:${server.address().port}/blog`;
  const earlier = [200, '<meta name="sc:content_hash" content="0">'];

  configure(project, { site_url, wait_seconds: 0 });
  replies.push(earlier);
  const { data } = await agent.ok('card_publish', {}, approves);
  expect(data).toMatchObject({ live: 'lagging', url: `${site_url}/cards/${run}.html`, next: { tool: 'card_publish' } });

  configure(project, { site_url });
  site.hook('pre-push', 'exit 1');
  replies.push([404, ''], earlier);
  const progress = [];
  const result = await agent.client.callTool({ name: 'card_publish', arguments: {} }, undefined, {
    onprogress: ({ message }) => progress.push(message),
  });
  expect(result.structuredContent).toMatchObject({ live: 'live', next: null });
  expect(progress.slice(-2)).toEqual([expect.stringContaining('status 404'), expect.stringContaining('other content')]);

  configure(project, { site_url, wait_seconds: 0 });
  replies.push(earlier);
  expect((await agent.ok('card_publish', { run })).data).toMatchObject({
    live: 'lagging',
    next: { tool: 'card_publish' },
  });
});

test('a store in a subfolder publishes two cards at once, under a name that is not ASCII', async () => {
  const project = makeProject({ 'store/.keep': '' });
  const site = await withSite(project);
  const agent = await connect(project, { args: ['--root', 'store'], era: 'legacy' });
  const runs = [];
  for (const topic of ['座席の重複', 'Łódź seats'])
    runs.push(await rendered(agent, await researched(agent, { topic })));
  site.hook('pre-commit', 'exit 1');
  for (const run of runs) await agent.call('card_publish', { run }, approves);
  project.remove('.git/hooks/pre-commit');

  await Promise.all(runs.map((run) => agent.ok('card_publish', { run }, approves)));
  for (const run of runs) {
    expect(site.there('show', `main:store/${pageOf(run)}`)).toContain('One Seat, Sold Twice');
    expect(site.there('show', 'main:store/docs/index.html')).toContain(encodeURIComponent(run));
  }
  expect(site.here('status', '--short', '--untracked-files=no')).toBe('');
});

test('a remote’s password is never shown', () => {
  expect(
    withoutCredentials(
      'https://me:p@ss@git.example/a.git, https://token@git.example, ssh://git:pw@git.example, git@git.example:a',
    ),
  ).toBe('https://git.example/a.git, https://git.example, ssh://git@git.example, git@git.example:a');
});
