import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSpecTree } from '../bench/spec-tree.ts';
import { CHECKOUT, ENTRY, makeProject } from './support/project.ts';

const SPY = `const vm = require('node:vm');
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    console.error(require('node:path').basename(options.filename), this.cachedDataRejected === false ? 'compiled' : 'source');
  }
};`;

/** The chunks that a command loads, and how. */
function loads(...args: string[]) {
  const project = makeProject({ 'spy.cjs': SPY });
  writeSpecTree(project.root, 1);
  const command = ['--require', './spy.cjs', ENTRY, ...args];
  return spawnSync(process.execPath, command, { cwd: project.root, env: {}, encoding: 'utf8' })
    .stderr.trim()
    .split('\n');
}

test('check and render run from their own compiled chunk alone', () => {
  expect(loads('check', '.')).toEqual(['check.chunk compiled']);
  expect(loads('render', join(CHECKOUT, 'examples/specimen/specimen.md'), '--out', 'page.html')).toEqual([
    'render.chunk compiled',
  ]);
});

test('check loads zod only for a project with stored files', () => {
  const finished = join(CHECKOUT, 'test/fixtures/releases/0.1.0/workspace');
  expect(loads('check', finished)).toEqual(['check.chunk compiled', 'check-zod.chunk compiled']);
});

test.runIf(process.versions.v8.startsWith('11.'))('only a large input lets the young generation grow', () => {
  const spy = "require('node:v8').setFlagsFromString = (flags) => console.error(flags);";
  const lastFlag = (scale: number) => {
    const project = makeProject({ 'spy.cjs': spy });
    writeSpecTree(project.root, scale);
    const { stderr } = spawnSync(process.execPath, ['-r', './spy.cjs', ENTRY, 'check', '.'], { cwd: project.root });
    return String(stderr).trim().split(/\s/).at(-1);
  };
  expect([1, 25].map(lastFlag)).toEqual(['--semi-space-growth-factor=1', '--semi-space-growth-factor=2']);
});

test.each([['serve'], ['status', '.']])('%s compiles no chunk from its source', (...args) => {
  const chunks = loads(...args);
  expect(chunks).toContain('cli.chunk compiled');
  expect(chunks.filter((chunk) => !chunk.endsWith(' compiled'))).toEqual([]);
});
