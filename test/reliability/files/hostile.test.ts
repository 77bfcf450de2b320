import fastCheck from 'fast-check';
import { expect, test } from 'vitest';
import { isDocument, SHAPES } from '../../../bench/hostile-files.ts';
import { checkReport, statusReport } from '../../../src/engine/reports.ts';
import { survey } from '../../../src/engine/runs.ts';
import { effort, report } from '../../support/reliability.ts';
import { filesOf, finishedProject, KINDS } from './finished.ts';
import { piece } from './pieces.ts';
import { rehearsing } from './writers.ts';

/** Every reader and rule. Anything that is thrown is a crash, since an unreadable file is a finding. */
function readAll(project, changed) {
  return rehearsing(project, (opened) => {
    for (const [file, text] of changed) opened.files.write(file, Buffer.from(text));
    const { findings, runs } = checkReport(opened);
    const nodes = survey(opened).runs.flatMap(({ workflow, docs }) => workflow.nodes(docs));
    return { findings, runs, nodes, status: statusReport(opened) };
  });
}

const change = fastCheck.record({
  at: fastCheck.integer({ min: 0, max: 999 }),
  cut: fastCheck.constantFrom(0, 0, 1, 5, 40, 400, Number.POSITIVE_INFINITY),
  added: fastCheck.array(piece, { maxLength: 6 }),
  atLineStart: fastCheck.boolean(),
});

function mangled(text, { at, cut, added, atLineStart }) {
  const offset = Math.floor((text.length * at) / 1000);
  const start = atLineStart ? text.lastIndexOf('\n', offset) + 1 : offset;
  // A zero byte would have the file refused before any reader saw it.
  return text.slice(0, start) + added.join('').replaceAll('\0', '') + text.slice(start + cut);
}

test('no change to any file crashes a reader or a rule', async () => {
  const project = finishedProject();
  // Damage to the stored JSON keeps a run from being read at all, and has a test of its own.
  const files = KINDS.flatMap(([, pattern]) => filesOf(project, pattern)).filter((file) => !file.startsWith('.'));
  const changes = fastCheck.array(fastCheck.array(change, { maxLength: 3 }), {
    minLength: files.length,
    maxLength: files.length,
  });
  const numRuns = effort(12, 300);

  const holds = async (all) => {
    const changed = files.map((file, index) => [file, all[index].reduce(mangled, project.read(file))]);
    const { findings, runs } = await readAll(project, changed);
    expect(runs).toHaveLength(5);
    expect(findings.filter(({ line, message }) => !(line >= 1) || /undefined|NaN|\[object/.test(message))).toEqual([]);
  };
  await fastCheck.assert(fastCheck.asyncProperty(changes, holds), { seed: 8, numRuns, endOnFailure: true });
  report(`${numRuns} projects, each with up to 3 changes in each of ${files.length} files`);
});

// Nothing is timed. At these sizes, a reader that takes quadratic time makes its case last minutes.
test.each(effort(SHAPES.slice(0, 2), SHAPES))(
  'every reader gets through this: $name',
  async ({ name, isMarkup, grow }) => {
    const project = finishedProject();
    const documents = project.list().filter(isDocument);
    // As large as the limits allow, since a refusal would spare the readers.
    const size = effort(100, isMarkup ? 500 : name === 'More records' ? 200 : 1000);
    for (const grown of isMarkup ? documents.map((file) => [file]) : [documents]) {
      const { runs } = await readAll(
        project,
        grown.map((file) => [file, grow(project.read(file), size)]),
      );
      expect(
        runs.filter(({ figures }) => Object.keys(figures).length > 0),
        grown.join(),
      ).toHaveLength(5);
    }
  },
);
