import { describe, expect, test } from 'vitest';
import { product } from '../bin/product.ts';
import { frontMatterBroken, generatedPartEdited, mergeConflict, unreadableFile } from '../src/engine/built-in-rules.ts';
import { checkReport } from '../src/engine/reports.ts';
import { findingsOf, loadRun } from '../src/engine/run.ts';
import { directly, verifyDirectly } from './support/direct.ts';
import { makeProject } from './support/project.ts';

const ROUND = { number: 1, date: '2026-06-01', terms: { timeliness: 'blocking' } };

/** The findings of one rule, in a project that holds only its example. */
async function reported(rule, which: 'bad' | 'good', inspect) {
  const { file, beside, [which]: text } = rule.example;
  const project = makeProject({ ...beside, ...(text !== null && { [file]: text }) });
  if (rule.example.verified) await verifyDirectly(project);
  const findings = await directly(project, inspect, new Date(ROUND.date));
  return findings.filter((finding) => finding.rule === rule.id);
}

describe.each(product.workflows)('$id', (workflow) => {
  const inspect = (project) => {
    const ids = workflow.discover(project);
    return (ids.length > 0 ? ids : [workflow.id]).flatMap((id) => findingsOf(loadRun(project, workflow, id, ROUND)));
  };

  // A rule that workflows share has its example in the files of the first.
  const own = workflow.rules.filter((rule) => product.workflows.find(({ rules }) => rules.includes(rule)) === workflow);

  test.each(own)('$id reports its bad example and accepts its good one', async (rule) => {
    const [finding] = await reported(rule, 'bad', inspect);
    expect(finding).toMatchObject({
      severity: rule.severity,
      message: expect.stringMatching(/\w/),
      fix: expect.stringMatching(/\w/),
    });
    expect(finding.line).toBeGreaterThan(0);
    expect(await reported(rule, 'good', inspect)).toEqual([]);
  });
});

test.each([unreadableFile, mergeConflict, frontMatterBroken, generatedPartEdited])(
  '$id reports its bad example and accepts its good one',
  async (rule) => {
    const inspect = (project) => checkReport(project).findings;
    expect(await reported(rule, 'bad', inspect)).toMatchObject([{ file: rule.example.file, line: 1 }]);
    expect(await reported(rule, 'good', inspect)).toEqual([]);
  },
);

test('no two rules share an id', () => {
  const ids = [...new Set(product.workflows.flatMap(({ rules, otherRules }) => [...rules, ...otherRules]))].map(
    ({ id }) => id,
  );
  expect(ids.filter((id, index) => ids.indexOf(id) !== index)).toEqual([]);
});
