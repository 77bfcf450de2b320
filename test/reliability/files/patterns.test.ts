import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import fastGlob from 'fast-glob';
import { analyse } from 'scslre';
import ts from 'typescript';
import { expect, test } from 'vitest';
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

const isSlow = ({ source, flags }) => /[*+]|,\}/.test(source) && analyse({ source, flags }).reports.length > 0;

test('no regular expression backtracks more than linearly', () => {
  expect(isSlow(/\s+$/)).toBe(true);
  const patterns = fastGlob.sync('{src,tools,bin}/**/*.ts', { cwd: CHECKOUT, absolute: true }).flatMap(literalsIn);
  expect(patterns.length).toBeGreaterThan(500);
  expect(patterns.filter(isSlow).map(({ file, source }) => `${file}: /${source}/`)).toEqual([]);
  report(`${patterns.length} regular expressions`);
});
