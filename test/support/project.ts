import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
export const ENTRY = join(CHECKOUT, 'dist/gatewright.js');

/** A project folder with a home folder of its own beside it. Both go when the test ends. */
export function makeProject(files: Record<string, string | Buffer> = {}) {
  const base = realpathSync(mkdtempSync(join(tmpdir(), 'gatewright-')));
  onTestFinished(() => rmSync(base, { recursive: true, force: true }));
  const root = join(base, 'project');
  const home = join(base, 'home');
  mkdirSync(root);
  mkdirSync(home);

  const project = {
    base,
    root,
    env: { PATH: process.env.PATH, HOME: home, USERPROFILE: home, GATEWRIGHT_USER: 'tester' } as Record<string, string>,
    path: (file: string) => join(root, file),
    exists: (file: string) => existsSync(join(root, file)),
    bytes: (file: string) => readFileSync(join(root, file)),
    read: (file: string) => readFileSync(join(root, file), 'utf8'),
    remove: (file: string) => rmSync(join(root, file), { recursive: true }),
    write(file: string, content: string | Buffer) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), content);
    },
    edit: (file: string, change: (text: string) => string) => project.write(file, change(project.read(file))),
    list: (folder = '.') =>
      existsSync(join(root, folder))
        ? readdirSync(join(root, folder), { recursive: true, withFileTypes: true })
            .filter((entry) => entry.isFile())
            .map((entry) => relative(root, join(entry.parentPath, entry.name)))
            .sort()
        : [],
    /** Every file's content, to show that a call wrote nothing. */
    snapshot: () => Object.fromEntries(project.list().map((file) => [file, project.bytes(file).toString('latin1')])),
    cli(...args: string[]) {
      const { status, stdout, stderr } = spawnSync(process.execPath, [ENTRY, ...args], {
        cwd: root,
        env: project.env,
        encoding: 'utf8',
      });
      return { status, stdout, stderr, json: () => JSON.parse(stdout) };
    },
  };
  for (const [file, content] of Object.entries(files)) project.write(file, content);
  return project;
}

export type TestProject = ReturnType<typeof makeProject>;
