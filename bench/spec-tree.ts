import { join } from 'node:path';
import { table } from '../src/markdown/write.ts';
import { scenarioText } from '../src/workflows/test-spec/documents/scenario-text.ts';
import { FAMILIES, KINDS } from '../src/workflows/test-spec/documents/scenarios.ts';
import { writeTree } from './tree.ts';

/** The counts of a small real project. */
const SIZE = { criteria: 16, restrictions: 18, scenarios: 19, results: 17, sources: 17, facts: 10 };
const WORDS = 'parcel locker courier door code depot label weight route sender scan shelf return notice slot van'.split(
  ' ',
);

export interface SpecTree {
  items: number;
  scenarios: number;
  bytes: number;
}

/** The same words for the same seed, and other ones for every other. */
export function sentence(seed: number, length: number): string {
  let state = seed * 7919 + 1;
  return Array.from({ length }, (_, index) => {
    state = (state * 48_271) % 2_147_483_647;
    return `${WORDS[state % WORDS.length]}${index % 3 === 0 ? `s${state % 97}` : ''}`;
  }).join(' ');
}

/**
 * Writes research and a test specification as prompts leave them, `scale` times the size of a small real project.
 * Restrictions have their ids only in the matrix, which paraphrases them and claims more than the scenarios trace to.
 */
export function writeSpecTree(root: string, scale: number): SpecTree {
  const each = <T>(count: number, make: (number: number) => T): T[] =>
    Array.from({ length: count * scale }, (_, index) => make(index + 1));
  const criterion = (number: number): string => `AC-${((number - 1) % (SIZE.criteria * scale)) + 1}`;
  const scenarios = each(SIZE.scenarios, (number) => {
    const kind = KINDS[number % KINDS.length] ?? 'positive';
    const id = `${FAMILIES[kind].prefix}${number}`;
    const expected = `${number} parcels, ${sentence(number, 12)}`;
    const text = scenarioText(id, {
      kind,
      expected,
      title: sentence(number, 4),
      summary: sentence(number, 16),
      traces: [criterion(number), ...(number % 19 < 12 ? [`R-${number}`] : [])],
      preconditions: [sentence(number, 8)],
      input: sentence(number, 5),
      steps: [1, 2].map((step) => ({ action: sentence(number + step, 9), response: sentence(step, 4) })),
    });
    return { id, expected, text, suite: FAMILIES[kind].suite };
  });
  const coverage = (kind: string, rows: [id: string, seed: number][]): string =>
    `## ${kind} Coverage\n\n${table(
      ['ID', kind, 'Test IDs', 'Coverage'],
      rows.map(([id, seed], index) => [id, sentence(seed, 8), scenarios[index]?.id ?? '', 'Covered']),
    )}`;
  const prose = (title: string, paragraphs: number): string =>
    [`# ${title}`, ...each(paragraphs, (number) => `## Part ${number}\n\n${sentence(number, 60)}.`)].join('\n\n');

  const files: Record<string, string> = {
    '00_problem/problem.md': prose('Problem', 4),
    '00_problem/acceptance_criteria.md': each(SIZE.criteria, (n) => `- **AC-${n}.** ${sentence(n + 9000, 26)}.`).join(
      '\n',
    ),
    '00_problem/restrictions.md': each(SIZE.restrictions, (n) => `- ${sentence(n + 5000, 16)}.`).join('\n'),
    '00_problem/input_data/expected_results/results_report.md': table(
      ['#', 'Input', 'Expected Result', 'Comparison'],
      each(SIZE.results, (n) => [`${n}`, sentence(n, 18), `${n} parcels, ${sentence(n, 12)}`, 'exact']),
    ),
    '00_research/01_source_registry.md': table(
      ['#', 'Tier', 'Source', 'What it settles'],
      each(SIZE.sources, (n) => [`${n}`, 'L1', `https://docs.example/${n}`, sentence(n, 20)]),
    ),
    '00_research/02_fact_cards.md': each(
      SIZE.facts,
      (n) => `## Fact ${n}\n\nStatement: ${sentence(n, 60)}.\nSource: #${n}\nConfidence: medium`,
    ).join('\n\n'),
    '01_solution/solution.md': prose('Solution', 9),
    '02_document/tests/environment.md': prose('Test Environment', 8),
    '02_document/tests/test-data.md': `${prose('Test Data', 4)}\n\n## Expected Results Mapping\n\n${table(
      ['Test Scenario ID', 'Expected Result'],
      scenarios.map(({ id, expected }) => [id, expected]),
    )}`,
    '02_document/tests/traceability-matrix.md': [
      coverage(
        'Acceptance Criteria',
        each(SIZE.criteria, (n) => [`AC-${n}`, n + 9000]),
      ),
      coverage(
        'Restrictions',
        each(SIZE.restrictions, (n) => [`R-${n}`, n + 5000]),
      ).replaceAll(/(?<=R-\d+ \| )/g, 'the '),
    ].join('\n\n'),
  };
  for (const { suite, text } of scenarios) {
    const path = `02_document/tests/${suite}-tests.md`;
    files[path] = `${files[path] ?? '# Tests'}\n\n${text}`;
  }

  writeTree(join(root, '_docs'), Object.fromEntries(Object.entries(files).map(([path, text]) => [path, `${text}\n`])));
  return {
    items: (SIZE.criteria + SIZE.restrictions) * scale,
    scenarios: scenarios.length,
    bytes: Buffer.byteLength(Object.values(files).join('')),
  };
}
