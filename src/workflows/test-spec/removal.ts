import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import type { Edit } from '../../markdown/edit.ts';
import { authoredLines } from '../../markdown/generated.ts';
import { fold } from '../../markdown/words.ts';
import { type Entry, reasonsOf } from './checklist.ts';
import { coverageWithout, testsOf } from './coverage.ts';
import { writeGaps } from './documents/gaps.ts';
import { FAMILIES } from './documents/scenarios.ts';
import { explainEmptySuite } from './documents/suites.ts';
import { mappingTables } from './documents/test-data.ts';
import { regenerate } from './regenerate.ts';
import type { Spec } from './spec.ts';
import { updateValidation } from './state.ts';

/** Takes scenarios out of every file that knows them, after archiving those files as they were. */
export function removeScenarios(project: Project, spec: Spec, entries: readonly Entry[]): string[] {
  if (entries.length === 0) return [];
  const { layout } = spec;
  const ids = entries.map(({ scenario }) => scenario.id);
  const definitions = [...spec.scenarios, ...spec.repeated].filter(({ id }) =>
    ids.includes(spec.scenario(id)?.id ?? ''),
  );
  const edits = [...layout.scenarioFiles, layout.testData, ...layout.otherMatrices].flatMap((path) => {
    const document = spec.document(path);
    if (!document) return [];
    const own = definitions.filter(({ file }) => file === path);
    const cuts = own.map(({ line, end, form }) => ({
      line: form === 'section' && document.lines[line - 2]?.trim() === '' ? line - 1 : line,
      end,
      text: undefined,
    }));
    const isKept = ({ line }: Edit): boolean => !cuts.some((cut) => cut.line <= line && line <= cut.end);
    const all = [...cuts, ...withoutMentions(spec, document, ids).filter(isKept)];
    return all.length > 0 ? [{ path, all }] : [];
  });

  const archive = project.archive(
    [...edits.map(({ path }) => path), layout.testData, layout.matrix],
    'removed-scenarios',
  );
  for (const { path, all } of edits) project.edit(path, '', () => all);
  for (const suite of new Set(Object.values(FAMILIES).map((family) => family.suite))) {
    const gone = definitions.filter(({ file }) => file === layout.suites[suite]);
    if (gone.length > 0)
      explainEmptySuite(project, spec, suite, 'all were removed for lack of data or an expected result.');
  }
  const removed = entries.map((entry) => ({
    id: entry.scenario.id,
    title: entry.scenario.title,
    reason: reasonsOf(entry),
  }));
  updateValidation(project, { removed: [...spec.validation.removed, ...removed] });
  regenerate(project, spec);

  const lost = coverageWithout(spec, ids).uncovered.flatMap((item) => {
    const causes = removed.filter(({ id }) => testsOf(spec, item).includes(id));
    const reason = causes.map(({ id, reason: lack }) => `${id} was removed: ${lack}`).join('. ');
    return reason ? [{ item: item.id, reason }] : [];
  });
  writeGaps(project, layout.matrix, lost);
  return [
    `REMOVED for lack of data or an expected result: ${ids.join(', ')}. The files as they were are in ${archive}.`,
  ];
}

/** Edits the tables that list tests: a row about a removed one goes, and a list of several loses it. */
function withoutMentions(spec: Spec, document: Document, ids: string[]): Edit[] {
  const isAuthored = authoredLines(document);
  const regenerated = document.path === spec.layout.testData ? mappingTables(document) : [];
  return document.tables
    .filter((table) => isAuthored(table.line) && !regenerated.includes(table))
    .flatMap(({ headers, rows }) =>
      rows.flatMap(({ line, cells }): Edit[] => {
        const column = cells.findIndex(
          ({ text }, index) =>
            /\b(tests?|scenarios?|used by|id)\b/.test(fold(headers[index] ?? '')) &&
            spec.readTests(text).found.some((id) => ids.includes(id)),
        );
        if (column < 0) return [];
        const left = spec.readTests(cells[column]?.text ?? '').found.filter((id) => !ids.includes(id));
        if (column === 0 && left.length === 0) return [{ line, end: line, text: undefined }];
        const source = document.lines[line - 1] ?? '';
        const parts = source.split(/(?<!\\)\|/);
        parts[column + (source.trimStart().startsWith('|') ? 1 : 0)] = ` ${left.join(', ') || '—'} `;
        return [{ line, end: line, text: parts.join('|') }];
      }),
    );
}
