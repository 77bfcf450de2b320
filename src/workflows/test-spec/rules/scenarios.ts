import { posix } from 'node:path';
import { grouped } from '../../../base/lists.ts';
import { flag } from '../../../engine/findings.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { passages } from '../../../markdown/query.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { CRITERIA } from '../../problem/rules.ts';
import { placeOf } from '../documents/scenarios.ts';
import type { Spec } from '../spec.ts';
import { BLACKBOX_FILE, type SpecRule, scenario, TWO_CRITERIA } from './examples.ts';

const example = (bad: string, good = scenario()): SpecRule['example'] => ({
  file: BLACKBOX_FILE,
  bad,
  good,
  beside: TWO_CRITERIA,
});

const idRepeated: SpecRule = {
  id: 'scenario-id-repeated',
  severity: 'error',
  why: 'A matrix row or a test report that names the id could mean either. Only the first is counted.',
  example: example(`${scenario()}\n${scenario()}`, `${scenario()}\n${scenario({}, 'FT-P-02')}`),
  check: ({ repeated, scenario: first }) =>
    repeated.map((one) =>
      flag(
        one,
        `${one.id} is defined a second time. The first is in ${posix.basename(first(one.id)?.file ?? '')}.`,
        'Give this scenario an id that is free.',
      ),
    ),
};

const idMissing: SpecRule = {
  id: 'scenario-id-missing',
  severity: 'warning',
  why: 'A section that traces to an item and has no id looks like a scenario, and cannot be counted as one.',
  example: example('### A retry\n**Traces to**: AC-1\n'),
  check: ({ nameless }) =>
    nameless.map((one) =>
      flag(
        one,
        `"${clip(one.title, 60)}" has traces and no id, so it is not counted.`,
        'Open its heading with an id, such as FT-P-01.',
      ),
    ),
};

const dangling: SpecRule = {
  id: 'trace-dangling',
  severity: 'error',
  why: 'A trace to an item that does not exist covers nothing, and often means that an item was removed or misnumbered.',
  example: example(scenario({ 'Traces to': 'AC-1, AC-7' })),
  check: ({ scenarios }) =>
    scenarios
      .filter(({ traces }) => traces.dangling.length > 0)
      .map((one) =>
        flag(
          placeOf(one, 'traces'),
          `${one.id} traces to ${listOf(one.traces.dangling)}, which is no criterion and no restriction.`,
          'Correct the id, or take it out.',
        ),
      ),
};

const untraced: SpecRule = {
  id: 'scenario-untraced',
  severity: 'error',
  why: 'Every test traces to at least one criterion or restriction. Otherwise nobody asked for what it checks.',
  example: example(scenario({ 'Traces to': '' })),
  check: ({ scenarios }) =>
    scenarios
      .filter(({ traces }) => Object.values(traces).flat().length === 0)
      .map((one) =>
        flag(
          placeOf(one, 'traces'),
          `${one.id} traces to nothing.`,
          'Add a "Traces to" line with the ids of the items that it tests.',
        ),
      ),
};

const unresolved: SpecRule = {
  id: 'trace-unresolved',
  severity: 'warning',
  why: 'Only an id of the project’s own criteria and restrictions traces. Words, and a ticket’s criteria, credit nothing.',
  example: example(
    scenario({ 'Traces to': 'AC-1, the retry rule' }),
    scenario({ 'Traces to': 'AC-1 (the retry rule)' }),
  ),
  check: ({ scenarios }) =>
    scenarios
      .filter(({ traces }) => traces.unresolved.length > 0)
      .map((one) =>
        flag(
          placeOf(one, 'traces'),
          `In the traces of ${one.id}, "${clip(one.traces.unresolved.join('; '), 60)}" is no item of the project, and covers nothing.`,
          'Name the item by its id, and put remarks in brackets.',
        ),
      ),
};

const INTERNALS = [
  /\b(quer(y|ies|ying)|inspects?|reads?( from)?|checks?|looks? (in|at)|connects? to|writes? to|inserts? into) (the |its |the system['’]s )?(\w+ )?(database|db)\b/i,
  /\bdirect(ly)? (db|database|sql)\b/i,
  /\b(private|internal|protected) (methods?|functions?|fields?|modules?|class(es)?|state|variables?|helpers?)\b/i,
  /\b(monkey-?patch\w*|sp(y|ies) on)\b/i,
  /\bsrc\/[\w/-]{1,255}\.\w+/i,
];
const SQL = /\b(SELECT\b.{1,60}\bFROM|UPDATE \w+ SET|INSERT INTO|DELETE FROM)\b/;
const DENIAL = /\b(no|not|never|without)\b|n['’]t\b/i;

function reachInside(text: string, sqlIsInput: boolean): string | undefined {
  const patterns = sqlIsInput ? INTERNALS : [...INTERNALS, SQL];
  return text
    .split(/[.;|] /)
    .flatMap((sentence) => patterns.map((pattern) => pattern.exec(sentence)))
    .find((match) => match && !DENIAL.test(match.input.slice(0, match.index)))?.[0];
}

function consumerLines(spec: Spec): { file: string; line: number; text: string }[] {
  const document = spec.document(spec.layout.environment);
  if (!document) return [];
  const isAuthored = authoredLines(document);
  return document.sections
    .filter(({ title }) => /consumer|communication|overview/i.test(title) && !DENIAL.test(title))
    .flatMap(({ line, ownEnd }) => passages(document, { line, end: ownEnd }))
    .flatMap((passage) => (isAuthored(passage.line) ? [{ ...passage, file: document.path }] : []));
}

const internals: SpecRule = {
  id: 'reaches-internals',
  severity: 'warning',
  why: 'A black-box test sees only the public interfaces. One that reads the database or a private function breaks with every refactoring.',
  example: example(
    scenario({ 'Expected outcome': 'Query the database: 1 row in charges' }),
    scenario({ 'Expected outcome': 'GET /charges lists 1 charge' }),
  ),
  check(spec) {
    const ofScenarios = spec.scenarios.flatMap((one) => {
      const document = spec.document(one.file);
      return (document ? passages(document, one) : []).map((passage) => ({
        ...passage,
        file: one.file,
        who: one.id,
        isAttack: one.kind === 'security',
      }));
    });
    const ofConsumer = consumerLines(spec).map((passage) => ({ ...passage, who: 'The consumer', isAttack: false }));
    return [...ofScenarios, ...ofConsumer].flatMap((passage) => {
      const found = reachInside(passage.text, passage.isAttack);
      if (!found) return [];
      const message = `${passage.who} reaches inside the system: "${clip(found, 60)}".`;
      return [flag(passage, message, 'Observe it through a public interface.')];
    });
  },
};

const NAME = String.raw`[A-Z][\w#+]{0,40}`;
const LIST_OF_NAMES = new RegExp(`${NAME}(?:, ${NAME}){1,40},? and ${NAME}`, 'g');
const PLACE = new RegExp(String.raw`(?<=\b(?:in|on|for|and|or) |, )${NAME}`, 'g');
const FOR_ALL = /\b(?:each|every|all)\b(?: of the)?(?: [\w-]+){1,2}/i;

const narrower: SpecRule = {
  id: 'scenario-narrower',
  severity: 'warning',
  why: 'A criterion that holds for each of several things is not shown by a test that passes on some of them.',
  example: {
    ...example(
      scenario({ 'Expected outcome': '1 charge in Chrome' }),
      scenario({ 'Expected outcome': '1 charge in each browser' }),
    ),
    beside: {
      [CRITERIA]: '- AC-1: In each browser, a retry charges nothing.\n- AC-2: It runs in Chrome, Firefox and Safari.\n',
    },
  },
  check(spec) {
    const lists = spec.items
      .flatMap(({ text }) => text.match(LIST_OF_NAMES) ?? [])
      .map((list) => list.split(/,? and |, /));
    const listsWith = grouped(lists.flatMap((names, index) => names.map((name) => [name, index])));
    return spec.scenarios.flatMap((one) => {
      const item = one.traces.found.map(spec.item).find((traced) => FOR_ALL.test(traced?.text ?? ''));
      const places: string[] = one.expected.match(PLACE) ?? [];
      const list =
        lists[places.reduce((first, name) => Math.min(first, listsWith.get(name)?.[0] ?? first), lists.length)];
      const left = list?.filter((name) => !one.expected.includes(name)) ?? [];
      if (!item || !list || left.length === 0 || FOR_ALL.test(one.expected)) return [];
      const message = `${one.id} passes on ${list.length - left.length} of ${list.length}, but ${item.id} says "${FOR_ALL.exec(item.text)?.[0]}". It leaves out ${listOf(left)}.`;
      return [flag(placeOf(one, 'expected'), message, 'Extend the pass criteria, or add scenarios for the rest.')];
    });
  },
};

export const scenarioRules = [idRepeated, idMissing, dangling, untraced, unresolved, internals, narrower];
