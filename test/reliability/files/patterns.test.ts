import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import fastGlob from 'fast-glob';
import { analyse } from 'scslre';
import ts from 'typescript';
import { expect, test, vi } from 'vitest';
import { CHECKOUT } from '../../support/project.ts';
import { report } from '../../support/reliability.ts';

function literalsIn(file) {
  const found = [];
  const visit = (node) => {
    if (ts.isRegularExpressionLiteral(node)) {
      const [, source, flags] = /^\/(.*)\/(\w*)$/.exec(node.text);
      found.push({ file: relative(CHECKOUT, file), source, flags });
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  return found;
}

/** Those that the product puts together from parts as it loads. */
async function constructed() {
  const found = [];
  const construct = (target, parts) => {
    const pattern = new target(...parts);
    const file = /\(?(\S*\/src\/\S*\.ts)/.exec(new Error().stack.split('\n')[2])?.[1];
    if (file) found.push({ file: relative(CHECKOUT, file), source: pattern.source, flags: pattern.flags });
    return pattern;
  };
  vi.resetModules();
  vi.stubGlobal('RegExp', new Proxy(RegExp, { construct }));
  await import('../../../bin/product.ts');
  vi.unstubAllGlobals();
  return found;
}

const isSlow = ({ source, flags }) => /[*+]|,\}/.test(source) && analyse({ source, flags }).reports.length > 0;

test('no regular expression backtracks more than linearly', async () => {
  expect(isSlow(/\s+$/)).toBe(true);
  const built = await constructed();
  const written = fastGlob.sync('{src,tools,bin}/**/*.ts', { cwd: CHECKOUT, absolute: true }).flatMap(literalsIn);
  expect([written.length > 500, built.length > 10]).toEqual([true, true]);
  const patterns = [...written, ...built];
  expect(patterns.filter(isSlow).map(({ file, source }) => `${file}: /${source}/`)).toEqual([]);
  report(`${written.length} regular expressions that are written out, and ${built.length} that are put together`);
});
