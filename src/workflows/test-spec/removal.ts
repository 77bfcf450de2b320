import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import type { Edit } from '../../markdown/edit.ts';
import { authoredLines } from '../../markdown/generated.ts';
import { fold } from '../../markdown/words.ts';
import { withCell } from '../../markdown/write.ts';
import { idKey } from '../problem/ids.ts';
import { type Entry, reasonsOf } from './checklist.ts';
import { coverageWithout, testsOf } from './coverage.ts';
import { writeGaps } from './documents/gaps.ts';
import { FAMILIES } from './documents/scenarios.ts';
import { explainEmptySuite } from './documents/suites.ts';
import { mappingTables } from './documents/test-data.ts';
import { regenerate } from './regenerate.ts';
import type { Spec } from './spec.ts';
import { updateValidation } from './state.ts';

const ALL_REMOVED = 'all were removed for lack of data or an expected result.';
const LISTS_TESTS = /\b(tests?|scenarios?|used by|id)\b/;

/** Takes scenarios out of every file that knows them, after archiving those files as they were. */
export function removeScenarios(project: Project, spec: Spec, entries: readonly Entry[]): string[] {
  if (entries.length === 0) return [];
  const { layout } = spec;
  const ids = entries.map(({ scenario }) => scenario.id);
  const changes = [...layout.scenarioFiles, layout.testData, ...layout.otherMatrices]
    .flatMap((path) => spec.document(path) ?? [])
    .map((document) => ({ path: document.path, edits: withoutScenarios(spec, document, ids) }))
    .filter(({ edits }) => edits.length > 0);
  const changed = changes.map(({ path }) => path);

  const archive = project.archive([...changed, layout.testData, layout.matrix], 'removed-scenarios');
  for (const { path, edits } of changes) project.edit(path, '', () => edits);
  for (const { suite } of Object.values(FAMILIES)) {
    if (changed.includes(layout.suites[suite])) explainEmptySuite(project, spec, suite, ALL_REMOVED);
  }
  const removed = entries.map((entry) => ({
    id: entry.scenario.id,
    title: entry.scenario.title,
    reason: reasonsOf(entry),
  }));
  updateValidation(project, { removed: [...spec.validation.removed, ...removed] });
  regenerate(project, spec);

  const lost = coverageWithout(spec, entries).uncovered.flatMap((item) => {
    const causes = removed.filter(({ id }) => testsOf(spec, item).includes(id));
    const reason = causes.map((cause) => `${cause.id} was removed: ${cause.reason}`).join('. ');
    return reason ? [{ item: item.id, reason }] : [];
  });
  writeGaps(project, layout.matrix, lost);
  return [
    `REMOVED for lack of data or an expected result: ${ids.join(', ')}. The files as they were are in ${archive}.`,
  ];
}

/** Cuts the scenarios' definitions, repeated ones too, and their mentions in the rest of the file. */
function withoutScenarios(spec: Spec, document: Document, ids: string[]): Edit[] {
  const keys = ids.map(idKey);
  const cuts = [...spec.scenarios, ...spec.repeated]
    .filter(({ file, id }) => file === document.path && keys.includes(idKey(id)))
    .map(({ line, end, form }) => {
      const followsBlank = form === 'section' && document.lines[line - 2]?.trim() === '';
      return { line: followsBlank ? line - 1 : line, end, text: undefined };
    });
  const isKept = ({ line }: Edit): boolean => !cuts.some((cut) => cut.line <= line && line <= cut.end);
  return [...cuts, ...withoutMentions(spec, document, ids).filter(isKept)];
}

/** Edits the tables that list tests: a row about a removed one goes, and a list of several loses it. */
function withoutMentions(spec: Spec, document: Document, ids: string[]): Edit[] {
  const isAuthored = authoredLines(document);
  const regenerated = document.path === spec.layout.testData ? mappingTables(document) : [];
  return document.tables
    .filter((table) => isAuthored(table.line) && !regenerated.includes(table))
    .flatMap(({ headers, rows }) =>
      rows.flatMap(({ line, cells }): Edit[] => {
        const listed = cells.map(({ text }, index) =>
          LISTS_TESTS.test(fold(headers[index] ?? '')) ? spec.readTests(text).found : [],
        );
        const column = listed.findIndex((tests) => tests.some((id) => ids.includes(id)));
        const left = listed[column]?.filter((id) => !ids.includes(id));
        if (!left) return [];
        if (column === 0 && left.length === 0) return [{ line, end: line, text: undefined }];
        return [{ line, end: line, text: withCell(document.lines[line - 1] ?? '', column, left.join(', ') || '—') }];
      }),
    );
}
