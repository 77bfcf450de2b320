import { applying } from '../../../base/lists.ts';
import { BadRecord } from '../../../engine/batch.ts';
import { keepNote } from '../../../engine/notes.ts';
import type { Project } from '../../../engine/project.ts';
import { clip, count, isBlank, listOf } from '../../../markdown/words.ts';
import { idList } from '../../shared/lines.ts';
import type { Spec, TracedScenario } from '../spec.ts';

// What the tools' records have in common.

/** The items that a record names, as their files spell them. */
export function itemIds(spec: Spec, names: readonly string[]): string[] {
  const { found, dangling, unresolved } = spec.readItems(names.join('; '));
  const unknown = [...dangling, ...unresolved].map((name) => `"${clip(name, 30)}"`);
  if (unknown.length > 0)
    throw new BadRecord(`${listOf(unknown, 3)} is no criterion or restriction. The ids are ${idList(spec.items, 6)}.`);
  return found;
}

export function scenarioNamed(spec: Spec, id: string): TracedScenario {
  const scenario = spec.scenario(id.trim());
  if (!scenario) throw new BadRecord(`there is no scenario ${clip(id, 30)}.`);
  return scenario;
}

export interface CitedFields {
  input?: string | undefined;
  expected?: string | undefined;
}

/** The input and the result of the rows that a record cites, for the fields that it leaves out. */
export function citedFields(spec: Spec, source = ''): CitedFields {
  const { rows, unresolved } = spec.readCitations(source);
  if (rows.length === 0 || unresolved.length > 0) return {};
  const joined = (texts: string[]): string => [...new Set(texts)].join('; ');
  const isKnown = rows.every(({ verdict }) => verdict.state !== 'missing');
  const results = rows.map(({ expected, reference }) => applying(expected, reference).join(', '));
  return { input: joined(rows.map(({ input }) => input)), ...(isKnown && { expected: joined(results) }) };
}

export function keepNotes(project: Project, { id }: Spec, notes: readonly string[] = []): string[] {
  const kept = notes.filter((text) => !isBlank(text));
  for (const text of kept) keepNote(project, { run: id, text });
  return kept.length > 0 ? [`Kept ${count(kept.length, 'note')} for the other workflows.`] : [];
}
