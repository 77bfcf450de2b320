import { sha256 } from '../../../base/hash.ts';
import { once } from '../../../base/memo.ts';
import { clip, sentence } from '../../../markdown/words.ts';
import type { Block, Content } from '../../../services/jira/text.ts';
import { spelledOut } from '../coverage.ts';
import { blockersOf, orderedEpics, partsOfEpic } from '../dependencies.ts';
import { namesOf } from '../documents/cards.ts';
import type { Epic } from '../documents/epics.ts';
import type { Plan } from '../plan.ts';
import { type Entry, entriesAt } from './journal.ts';

const LONGEST_SUMMARY = 255;

/** An epic as the tracker will have it. */
export interface Issue extends Content {
  epic: Epic;
  blockers: Epic[];
  hash: string;
  entry: Entry | undefined;
  key: string | undefined;
  /** `foreign` is an issue that a person made and named in epics.md. Others are linked to it, and it is never edited. */
  change: 'create' | 'update' | 'none' | 'foreign';
}

const entriesOf = once(({ journal }: Plan) => entriesAt(journal, journal.destination));

export function keyOf(plan: Plan, epic: Epic): string | undefined {
  return epic.key ?? entriesOf(plan).get(epic.label)?.key;
}

function describe(plan: Plan, epic: Epic): Block[] {
  const section = (heading: string, items: string[]): Block[] => (items.length > 0 ? [{ heading }, { items }] : []);
  const components = partsOfEpic(plan, epic).map(
    ({ name, responsibility, file }) => `${name}: ${sentence(responsibility)} See \`${file}\``,
  );
  const criteria = namesOf(epic.criteria).flatMap((criterion) => {
    const inWords = spelledOut(plan, criterion);
    return inWords.length > 0 ? inWords : [criterion];
  });
  return [
    ...(epic.goal ? [{ text: epic.goal }] : []),
    ...section('Components', components),
    ...section('Acceptance criteria', criteria),
    ...section('Depends on', namesOf(blockersOf(plan, epic))),
    { heading: 'Estimate' },
    { text: epic.estimate || 'None' },
  ];
}

function changeOf(epic: Epic, entry: Entry | undefined, hash: string): Issue['change'] {
  if (epic.key) return 'foreign';
  if (!entry?.key) return 'create';
  return entry.hash === hash ? 'none' : 'update';
}

/** In dependency order. */
export const issuesOf = once((plan: Plan): Issue[] =>
  orderedEpics(plan).map((epic) => {
    const content = { summary: clip(epic.name, LONGEST_SUMMARY), description: describe(plan, epic) };
    const hash = sha256(JSON.stringify(content)).slice(0, 16);
    const entry = entriesOf(plan).get(epic.label);
    const change = changeOf(epic, entry, hash);
    return { ...content, epic, blockers: blockersOf(plan, epic), hash, entry, key: keyOf(plan, epic), change };
  }),
);

/** The keys of issues whose epics have been dropped since. */
export function orphanKeys(plan: Plan): string[] {
  const labels = new Set(plan.epics.map(({ label }) => label));
  return [...entriesOf(plan).values()].flatMap(({ label, key }) => (key && !labels.has(label) ? [key] : []));
}
