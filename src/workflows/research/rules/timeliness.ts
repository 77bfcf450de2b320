import { type Flag, flag } from '../../../engine/findings.ts';
import type { Field } from '../../../markdown/fields.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { readingsOf } from '../../evidence/dates.ts';
import type { Source } from '../documents/sources.ts';
import { restsOnOutdated, sourcesInUse, timelinessOf } from '../support.ts';
import { isFastMoving, timeliness, WINDOWS } from '../timeliness.ts';
import { FACTS_FILE, fact, framedAs, type ResearchRule, SOURCES_FILE, source } from './examples.ts';
import { correctSource } from './sources.ts';

const dated = (date: string): string => source({ 'Publication Date': date });

/** One flag for all the sources that share a fault, so that it does not drown the rest. */
function together(sources: Source[], fault: string, fix: string): Flag[] {
  const [first] = sources;
  const ids = sources.map(({ id }) => `#${id}`);
  return first ? [flag(first, `${count(ids.length, 'source')} ${fault}: ${listOf(ids, 12)}.`, fix)] : [];
}

/** A date that is there, and cannot be read. */
function unclearDate({ published, card: { fields } }: Source): Field | undefined {
  return !published && /\d/.test(fields.published?.text ?? '') ? fields.published : undefined;
}

const sourceDateUnclear: ResearchRule = {
  id: 'source-date-unclear',
  severity: 'warning',
  why: 'A date is never guessed, since the wrong one of two readings could make an old source look current.',
  example: { file: SOURCES_FILE, bad: dated('01/02/2026'), good: dated('13/02/2026') },
  check: ({ sources }) =>
    sources.flatMap((one) => {
      const date = unclearDate(one);
      if (!date) return [];
      const readings = readingsOf(date.text);
      const fault = readings.length > 1 ? `may be ${readings.join(' or ')}` : 'cannot be read';
      const message = `The date of Source #${one.id}, "${clip(date.text, 40)}", ${fault}.`;
      return [flag({ file: one.file, line: date.line }, message, correctSource('`published` as YYYY-MM-DD'))];
    }),
};

const sourceUndated: ResearchRule = {
  id: 'source-undated',
  severity: 'warning',
  why: 'Without a date, nobody can tell whether a source is inside the time window.',
  example: { file: SOURCES_FILE, bad: dated('not stated'), good: dated('2026-02-01'), beside: framedAs('High') },
  check: (research) =>
    research.framing?.level && WINDOWS[research.framing.level]
      ? together(
          sourcesInUse(research).filter((one) => !one.published && !unclearDate(one)),
          'without a date that can be read',
          correctSource('`published` as YYYY-MM-DD, if the page has a date'),
        )
      : [],
};

const sourceOld: ResearchRule = {
  id: 'source-old',
  severity: 'warning',
  why: 'A source from before the window may describe what is no longer so. At the Critical and High levels it is no evidence.',
  example: { file: SOURCES_FILE, bad: dated('2024-01-15'), good: dated('2026-01-15'), beside: framedAs('Medium') },
  check(research) {
    const level = research.framing?.level;
    if (!level) return [];
    const window = `the ${WINDOWS[level]}-month window`;
    const dates = sourcesInUse(research).filter(({ published }) => published);
    const having = (status: string): Source[] => dates.filter((one) => timelinessOf(research, one) === status);
    const aged = having('valid').filter(({ published }) => timeliness(published, level, research.today) !== 'valid');
    return [
      ...together(
        having('outdated'),
        `older than ${window}, kept for reference only`,
        'Find a newer source for whatever rests on these.',
      ),
      ...together(
        having('needs_verification'),
        `possibly or wholly before ${window}`,
        'Check that they still hold, and give exact dates.',
      ),
      ...together(
        aged,
        `aged out of ${window} since the round began`,
        'Assess the draft in a new round if this matters.',
      ),
    ];
  },
};

const sourceVersion: ResearchRule = {
  id: 'source-version',
  severity: 'warning',
  why: 'In a fast field, a statement holds for a version and not for a product.',
  example: {
    file: SOURCES_FILE,
    bad: source(),
    good: source({ 'Version Info': 'Queue 4.2' }),
    beside: framedAs('High'),
  },
  check: (research) =>
    isFastMoving(research.framing?.level)
      ? together(
          sourcesInUse(research).filter(({ version }) => !version),
          'without a version',
          correctSource('`version`'),
        )
      : [],
};

const factOutdated: ResearchRule = {
  id: 'fact-outdated',
  severity: 'warning',
  why: 'A fact that only outdated sources state is history. It may stay, and no conclusion may rest on it.',
  example: {
    file: SOURCES_FILE,
    bad: dated('2025-09-01'),
    good: dated('2026-04-01'),
    beside: { ...framedAs('Critical'), [FACTS_FILE]: fact() },
  },
  check: (research) =>
    research.facts
      .filter((one) => one.id >= research.first.fact && restsOnOutdated(research, one))
      .map((one) =>
        flag(one, `Fact #${one.id} has only outdated sources.`, 'Add a current source to it, or do not use it.'),
      ),
};

export const timelinessRules = [sourceDateUnclear, sourceUndated, sourceOld, sourceVersion, factOutdated];
