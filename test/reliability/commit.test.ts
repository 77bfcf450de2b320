import fs, { appendFileSync, chmodSync, cpSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { git } from '../../examples/demo/site.ts';
import { recoverAtStart } from '../../src/workspace/restart.ts';
import { transact } from '../../src/workspace/transaction.ts';
import { fault, intercept, stateOf } from '../support/faulty.ts';
import { makeProject } from '../support/project.ts';

const JOURNAL = '.gatewright/local/journal';

beforeEach(() => {
  vi.spyOn(console, 'error').mockImplementation(() => {});
  // No power fails here, and waiting for the disk would take most of the time.
  vi.spyOn(fs, 'fsyncSync').mockImplementation(() => {});
  syncBuiltinESMExports();
});

function makeTree() {
  const project = makeProject({ 'd/a.md': 'a\n', 'd/real.md': 'real\n', 'd/old/b.md': 'b\n', 'd/kept.md': 'kept\n' });
  chmodSync(project.path('d/a.md'), 0o640);
  symlinkSync('real.md', project.path('d/through.md'));
  symlinkSync('kept.md', project.path('d/link.md'));
  return project;
}

/** Every kind of change: in place, through a link, a move into new folders, a script, and the removal of a link. */
function change(files) {
  const append = (path) => files.write(path, Buffer.from(`${files.read(path)}more\n`));
  append('d/a.md');
  append('d/through.md');
  files.write('d/new/deep/b.md', files.read('d/old/b.md'));
  files.remove('d/old/b.md');
  files.writeExecutable('d/run.sh', Buffer.from('true\n'));
  files.remove('d/link.md');
}

const look = ({ root }) =>
  transact(root, (files) => ({
    names: files.names('d'),
    folders: files.folders('d'),
    // Links are in no walk, but a removed one shows as the file that it stood for.
    walk: files.walk('d').filter((path) => path !== 'd/link.md'),
    texts: ['a', 'through', 'link', 'old/b', 'new/deep/b'].map((name) => files.read(`d/${name}.md`)?.toString()),
  }));
const restart = ({ root, env }) => recoverAtStart({ named: root, env, cwd: root });
const texts = (project) => Object.values(project.snapshot()).join('');

const SYSTEMS = {
  'a usual file system': () => {},
  'one without swaps and hard links': ({ call }) => {
    if (call === 'swap' || call === 'link') throw fault('ENOTSUP');
  },
  'a folder that is mounted from elsewhere': ({ paths }) => {
    if (new Set(paths.map((path) => path.includes('/project/d/'))).size > 1) throw fault('EXDEV');
  },
};

/** Runs `work` with `disturb` ahead of each file system call, which is given that call's number. */
async function disturbed(project, disturb, work = () => transact(project.root, change)) {
  let calls = 0;
  const stop = intercept(project.root, (call) => disturb(++calls, call));
  const error = await work().then(
    () => undefined,
    (thrown) => thrown,
  );
  stop();
  return { calls, error };
}

/** From this point on no call has any effect, as after a kill. */
const dieAt = (point) => (number) => {
  if (number >= point) throw fault('DEAD');
};
const dieBefore = (call, path) => {
  let isDead = false;
  return (_, made) => {
    isDead ||= made.call === call && made.paths.some((one) => one.endsWith(path));
    if (isDead) throw fault('DEAD');
  };
};

describe.each(Object.entries(SYSTEMS))('on %s', (_, system) => {
  async function atEveryPoint(disturbAt, judge) {
    const project = makeTree();
    const before = { state: stateOf(project.root), view: await look(project) };
    const { calls, error } = await disturbed(project, (__, call) => system(call));
    expect(error).toBeUndefined();
    const after = { state: stateOf(project.root), view: await look(project) };
    expect(after.state).toEqual({
      d: 'folder',
      'd/a.md': '100640 a\nmore\n',
      'd/kept.md': before.state['d/kept.md'],
      'd/real.md': `${before.state['d/real.md']}more\n`,
      'd/through.md': 'link to real.md',
      'd/new': 'folder',
      'd/new/deep': 'folder',
      'd/new/deep/b.md': before.state['d/old/b.md'],
      'd/run.sh': '100755 true\n',
    });
    for (let point = 1; point <= calls; point++) {
      const tree = makeTree();
      const disturb = disturbAt(point, tree);
      const { error } = await disturbed(tree, (number, call) => [disturb(number, call), system(call)]);
      await judge(tree, error, error ? before : after);
    }
  }

  test('a commit that dies at any point is seen whole or not at all, before the restart and after it', () =>
    atEveryPoint(dieAt, async (tree, __, expected) => {
      const left = tree.snapshot();
      const view = await look(tree);
      expect(tree.snapshot()).toEqual(left);
      await disturbed(
        tree,
        (___, call) => system(call),
        () => restart(tree),
      );
      expect(await look(tree)).toEqual(view);
      // A commit that had ended stands, though its process never said so.
      if (view.names.includes('run.sh')) expect(tree.read('d/a.md') + tree.exists('d/old/b.md')).toBe('a\nmore\nfalse');
      else expect({ state: stateOf(tree.root), view }).toEqual(expected);
      expect(tree.list().filter((path) => /\.gatewright-|journal\/(?!commit$)/.test(path))).toEqual([]);
    }));

  test('a disk that is full from any point on gives a clear error and the old content', () =>
    atEveryPoint(
      (point) => {
        let isFull = false;
        return (number, { call }) => {
          isFull ||= number >= point;
          if (isFull && /^(open|write)/.test(call)) throw fault('ENOSPC');
          if (number === point && /^(mkdir|link|rename|swap|fsync|copyFile)$/.test(call)) throw fault('ENOSPC');
        };
      },
      async (tree, error, expected) => {
        if (error) expect(error.message).toMatch(/^Cannot write .*: the disk is full\. Free some space/);
        expect(stateOf(tree.root)).toEqual(expected.state);
      },
    ));
});

test.each([
  ['in place', (path) => appendFileSync(path, 'note\n')],
  [
    'by rename',
    (path) => {
      cpSync(path, `${path}~`);
      appendFileSync(`${path}~`, 'note\n');
      renameSync(`${path}~`, path);
    },
  ],
])('what an editor saves %s at any point of a commit stays in the file, and so does the change', async (_, save) => {
  const one = (files) => files.write('d/a.md', Buffer.from(`${files.read('d/a.md')}more\n`));
  for (const work of [one, change]) {
    for (let point = 1, calls = 1; point <= calls; point++) {
      const tree = makeTree();
      const edit = (number) => number === point && save(tree.path('d/a.md'));
      const outcome = await disturbed(tree, edit, () => transact(tree.root, work));
      calls = outcome.calls;
      expect(outcome.error).toBeUndefined();
      if (point <= calls) expect(['a\nnote\nmore\n', 'a\nmore\nnote\n']).toContain(tree.read('d/a.md'));
    }
  }
});

test('a file that an editor has just emptied, to save it, is waited for', async () => {
  const project = makeProject({ 'a.md': '' });
  const seen = [];
  await transact(project.root, (files) => {
    if (seen.push(String(files.read('a.md'))) === 2) project.write('a.md', 'saved\n');
    files.write('a.md', Buffer.from(`${seen.at(-1)}more\n`));
  });
  expect(project.read('a.md')).toBe('saved\nmore\n');
});

test('a recovery that dies at any point is taken up by the next', async () => {
  for (let point = 1, isCut = true; isCut; point++) {
    const tree = makeTree();
    const before = stateOf(tree.root);
    await disturbed(tree, dieBefore('ftruncate', 'commit'));
    isCut = (await disturbed(tree, dieAt(point), () => restart(tree))).calls >= point;
    await restart(tree);
    expect(stateOf(tree.root)).toEqual(before);
  }
});

test('what a person writes between the crash and the restart stays, and what it displaces is kept', async () => {
  const tree = makeTree();
  await disturbed(tree, dieBefore('ftruncate', 'commit'));
  const written = { 'd/a.md': 'mine\n', 'd/old/b.md': 'anew\n', 'd/run.sh': 'false\n' };
  for (const [path, text] of Object.entries(written)) tree.write(path, text);
  const view = await look(tree);
  await transact(tree.root, (files) => files.write('next.md', Buffer.from('x')));

  expect(await look(tree)).toEqual(view);
  expect(tree.snapshot()).toMatchObject({ ...written, 'd/real.md': 'real\n' });
  const kept = tree
    .list('.gatewright/local/interrupted')
    .map((path) => [path.replace(/.*?\/d\//, ''), tree.read(path)]);
  expect(Object.fromEntries(kept)).toMatchObject({ 'a.md': 'a\n', 'old/b.md': 'b\n' });
});

test('after a crash and a switch of branch, recovery leaves that branch as it is', async () => {
  const tree = makeTree();
  const run = (...args) => git(tree.root, '-c', 'user.name=t', '-c', 'user.email=t@example.invalid', ...args);
  run('init', '--initial-branch=other');
  tree.write('d/a.md', 'the other branch\n');
  run('add', '.');
  run('commit', '-m', 'Other');
  run('switch', '-c', 'work');
  tree.write('d/a.md', 'uncommitted\n');
  await disturbed(tree, dieBefore('link', 'run.sh'));
  run('stash', '--include-untracked');
  run('switch', 'other');
  await restart(tree);
  expect(run('status', '--porcelain')).toBe('');
  expect(texts(tree)).toContain('uncommitted\n');
});

test('a journal that came with a clone is not believed, and changes no file', async () => {
  const tree = makeTree();
  await disturbed(tree, dieBefore('ftruncate', 'commit'));
  const clone = makeProject();
  cpSync(tree.root, clone.root, { recursive: true, verbatimSymlinks: true });
  const cloned = stateOf(clone.root);
  expect((await look(clone)).texts[0]).toBe('a\nmore\n');
  await restart(clone);
  expect(stateOf(clone.root)).toEqual(cloned);
  expect(clone.list(JOURNAL)).toEqual([]);
});

test.each([
  ['path', '../outside/x'],
  ['path', 'out/x'],
  ['path', 'ABSOLUTE/x'],
  ['path', '.git/hooks/pre-commit'],
  ['slot', '../outside/.gatewright-slot-0'],
  ['slot', 'out/.gatewright-slot-0'],
])('not even this checkout’s journal reaches beyond the documents, with the %s %s', async (field, value) => {
  const tree = makeTree();
  const outside = join(tree.base, 'outside');
  tree.write('../outside/.gatewright-slot-0', 'SECRET');
  symlinkSync(outside, tree.path('out'));
  await disturbed(tree, dieBefore('ftruncate', 'commit'));
  tree.edit(`${JOURNAL}/commit`, (text) => {
    const [id, body] = text.split('\n');
    const journal = JSON.parse(body);
    journal.entries.find(({ path }) => path === 'd/old/b.md')[field] = value.replace('ABSOLUTE', outside);
    return `${id}\n${JSON.stringify(journal)}`;
  });
  writeFileSync(
    tree.path(`${JOURNAL}/elsewhere`),
    ['../outside/.gatewright-slot-0', 'out/.gatewright-slot-0'].join('\0'),
  );

  expect(JSON.stringify(await look(tree))).not.toContain('SECRET');
  await transact(tree.root, (files) => files.write('next.md', Buffer.from('x')));
  expect(Object.keys(stateOf(outside))).toEqual(['.gatewright-slot-0']);
  expect(tree.exists('.git') || tree.exists('d/old/b.md')).toBe(false);
});

test('one file is written without a journal, and with two syncs', async () => {
  const tree = makeTree();
  const calls = [];
  const write = () => transact(tree.root, (files) => files.write('d/a.md', Buffer.from('one\n')));
  await disturbed(tree, (_, { call }) => calls.push(call), write);
  expect(calls.filter((call) => call === 'fsync')).toHaveLength(2);
  expect(tree.list(JOURNAL)).toEqual([]);
});
