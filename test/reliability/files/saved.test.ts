import { expect, test } from 'vitest';
import { decode } from '../../../src/markdown/encoding.ts';
import { withModules } from '../../../src/workspace/on-demand.ts';
import { effort, report } from '../../support/reliability.ts';
import { filesOf, finishedProject, KINDS, reading, whileChanged } from './finished.ts';
import { VARIATIONS, varied } from './variations.ts';

// The multi-byte code pages load on first use.
await withModules(() => decode(Buffer.from([0xff]), 'gbk'));

/** Other words void approvals, judgments and the pages that were made from the old ones, as they should. */
function withoutWhatRestsOnWords({ findings, figures, records }) {
  const ofText = (key, value) => (/^(hash|answers|isFresh|architectureChanged|G4|G10)$/.test(key) ? undefined : value);
  return {
    findings: findings.filter(
      ({ rule }) => !/^(judgment-|page-fresh|diagram-outdated|card-(fact|research)-changed)/.test(rule),
    ),
    ...JSON.parse(JSON.stringify({ figures, records }, ofText).replaceAll('"needs_judgment"', '"pass"')),
  };
}

function comparable(read, { isSameText, blind = (json) => json }) {
  const kept = isSameText ? read : withoutWhatRestsOnWords(read);
  const findings = kept.findings.map(({ rule, file, message }) => `${rule} ${file} ${message}`);
  return JSON.parse(blind(JSON.stringify({ ...kept, findings })));
}

/** The demo's sources have no dates, and its matrix is all generated. */
function handWritten() {
  const project = finishedProject();
  project.edit('_docs/00_research/01_source_registry.md', (text) =>
    text.replaceAll('not stated', '2025-12-21').replace('problem.md', 'input_data/seating_plan.csv'),
  );
  project.edit('_docs/02_document/tests/traceability-matrix.md', (text) => text.replace(/^<!--.*\n/gm, ''));
  return project;
}

function differences(a, b, path = '') {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b)
    return a === b ? [] : [`${path}: ${JSON.stringify(a)?.slice(0, 170)} ≠ ${JSON.stringify(b)?.slice(0, 170)}`];
  return [...new Set([...Object.keys(a), ...Object.keys(b)])].flatMap((key) =>
    differences(a[key], b[key], `${path}.${key}`),
  );
}

test.each([
  ['of saving', finishedProject, VARIATIONS.filter(({ isSameText }) => isSameText)],
  ['of typing', handWritten, VARIATIONS.filter(({ isSameText }) => !isSameText)],
])('every way %s a file gives the clean file’s records, figures and findings', async (way, make, variations) => {
  const project = make();
  const clean = await reading(project);
  const kinds = KINDS.map(([kind, pattern]) => [kind, filesOf(project, pattern)]);
  const groups = effort([['all kinds', kinds.flatMap(([, files]) => files)]], kinds);
  const faults = [];
  const tried = [];

  for (const variation of variations) {
    for (const [kind, files] of groups) {
      const changed = varied(project, files, variation);
      if (Object.keys(changed).length === 0) continue;
      const read = await whileChanged(project, changed, () => reading(project));
      const found = differences(comparable(clean, variation), comparable(read, variation));
      faults.push(...found.map((one) => `${variation.name}, ${kind}${one}`));
      tried.push(variation);
    }
  }
  expect(variations.filter((variation) => !tried.includes(variation))).toEqual([]);
  expect(faults.slice(0, 5)).toEqual([]);
  report(`${variations.length} ways ${way}, ${KINDS.length} kinds of file: ${tried.length} cases`);
});
