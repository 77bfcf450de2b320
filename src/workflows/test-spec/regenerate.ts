import { posix } from 'node:path';
import type { Project } from '../../engine/project.ts';
import { listOf } from '../../markdown/words.ts';
import { idKey } from '../problem/ids.ts';
import { saveGivenIds } from '../problem/problem.ts';
import { testsOf } from './coverage.ts';
import { MAPPING_PARTS, MATRIX_PARTS } from './derived.ts';
import { dropGaps, writeGaps } from './documents/gaps.ts';
import { claimsCovered, gapReasons, isWaived } from './documents/matrix.ts';
import { readSpec, type Spec } from './spec.ts';
import { authoredFiles, takeOver } from './take-over.ts';

/** Writes the matrix and the mapping from the scenarios as they now are, and says what that replaced. */
export function regenerate(project: Project, before: Spec): string[] {
  const spec = readSpec(project, before);
  const parts = [...MATRIX_PARTS, ...MAPPING_PARTS];
  // The tables that go may be all that gives the restrictions their ids, and all that says why one was waived.
  saveGivenIds(project, spec.problem);
  const explained = gapReasons(spec.document(spec.layout.matrix));
  const waived = spec.matrixRows.flatMap((row) =>
    row.id && isWaived(row) && !explained.has(idKey(row.id)) ? [{ item: row.id, reason: row.status ?? '' }] : [],
  );
  const replaced = authoredFiles(spec, parts);
  const archive = replaced.length > 0 && project.archive(replaced, spec.id);

  takeOver(project, spec, parts);
  writeGaps(project, spec.layout.matrix, waived);
  dropGaps(project, spec.layout.matrix, newlyCovered(before, spec));
  const names = listOf(replaced.map((path) => posix.basename(path)));
  return archive ? [`Counted tables replace the written ones in ${names}. The originals are in ${archive}.`] : [];
}

/** The items that the matrix had as uncovered, and that a scenario now traces to. */
function newlyCovered(before: Spec, spec: Spec): string[] {
  return before.matrixRows
    .filter((row) => !claimsCovered(row))
    .flatMap(({ id = '' }) => spec.item(id) ?? [])
    .filter((item) => testsOf(spec, item).length > 0)
    .map(({ id }) => id);
}
