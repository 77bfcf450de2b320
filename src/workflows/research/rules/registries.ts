import { repeatsBy } from '../../../base/lists.ts';
import type { Location } from '../../../base/refusal.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { passages } from '../../../markdown/query.ts';
import { clip } from '../../../markdown/words.ts';
import { type Cited, citations, cite } from '../documents/citations.ts';
import { proseDocuments } from '../research.ts';
import { FACTS_FILE, fact, type ResearchRule, SOURCES_FILE, source } from './examples.ts';

const entryUnreadable: ResearchRule = {
  id: 'entry-unreadable',
  severity: 'error',
  why: 'An entry without a number cannot be cited, and would silently drop out of the count.',
  example: { file: SOURCES_FILE, bad: source().replace('#1', '#one'), good: source() },
  check: ({ unreadable }) =>
    unreadable.map((entry) =>
      flag(entry, `The entry "${clip(entry.text, 60)}" has no number.`, 'Give it the next free number.'),
    ),
};

const numberRepeated: ResearchRule = {
  id: 'number-repeated',
  severity: 'error',
  why: 'A citation of that number could mean either entry.',
  example: { file: FACTS_FILE, bad: fact() + fact(), good: fact() + fact({}, 2) },
  check({ sources, facts }) {
    const repeats = (kind: Cited, entries: { id: number; file: string; line: number }[]): Flag[] => {
      if (new Set(entries.map(({ id }) => id)).size === entries.length) return [];
      return repeatsBy(entries, ({ file, id }) => `${file}#${id}`).map((entry) =>
        flag(
          entry,
          `${cite(kind, [entry.id])} is defined a second time.`,
          'Renumber this entry, and the citations that mean it.',
        ),
      );
    };
    return [...repeats('source', sources), ...repeats('fact', facts)];
  },
};

const citationExists: ResearchRule = {
  id: 'citation-exists',
  severity: 'error',
  why: 'A citation of nothing looks like evidence and is none.',
  example: { file: FACTS_FILE, bad: fact({ Source: '#7' }), good: fact(), beside: { [SOURCES_FILE]: source() } },
  check(research) {
    const dangling = (at: Location, kind: Cited, ids: number[]): Flag[] =>
      ids
        .filter((id) => !research[kind](id))
        .map((id) =>
          flag(
            at,
            `${cite(kind, [id])} is cited and does not exist.`,
            `Cite one that does (research_lookup), or add it with research_add_${kind}s.`,
          ),
        );

    const inProse = proseDocuments(research).flatMap((document) => {
      const isAuthored = authoredLines(document);
      const dimensions = document === research.framework?.document ? research.framework.dimensions : [];
      const rows = new Map(dimensions.flatMap(({ line, facts }) => (facts.length > 0 ? [[line, facts]] : [])));
      return passages(document)
        .filter(({ line }) => isAuthored(line))
        .flatMap(({ line, text }) => {
          const facts = rows.get(line) ?? citations(text, 'fact');
          const at = { file: document.path, line };
          return [...dangling(at, 'fact', facts), ...dangling(at, 'source', citations(text, 'source'))];
        });
    });
    const unsound = research.facts.filter(
      ({ sources, conflictsWith }) => conflictsWith.length > 0 || sources.some((id) => !research.source(id)),
    );
    const inFacts = unsound.flatMap(({ file, line, sources, conflictsWith, card: { fields } }) => [
      ...dangling({ file, line: fields.source?.line ?? line }, 'source', sources),
      ...dangling({ file, line: fields.conflicts?.line ?? line }, 'fact', conflictsWith),
    ]);
    return [...inFacts, ...inProse];
  },
};

export const registryRules = [entryUnreadable, numberRepeated, citationExists];
