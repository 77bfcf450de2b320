import { join } from 'node:path';
import { ENTRY } from '../../examples/demo/play.ts';
import { table } from '../../src/markdown/write.ts';
import { targets, tenths } from '../figures.ts';
import { median } from '../measure.ts';
import type { Section } from '../section.ts';
import { approvingClient, timedCall, withServer } from '../server.ts';
import { sentence } from '../spec-tree.ts';
import { writeTree } from '../tree.ts';

const FACTS = 1000;
const MARKS = [10, 100, FACTS];
/** A mark's time is the median of the call itself and this many on each side. */
const NEIGHBOURS = 4;
const MOST_RUNS = 3;
const SOURCES = 20;

const OPENING: [tool: string, input: Record<string, unknown>][] = [
  ['research_start', {}],
  ['research_gate', {}],
  [
    'research_assess_criteria',
    {
      items: ['AC-1', 'R-01'].map((item) => ({ item, researched: 'Usual', impact: 'None', status: 'kept' })),
      findings: 'Both are realistic.',
    },
  ],
  ['research_gate', {}],
  [
    'research_frame_question',
    {
      question: 'Which lock suits a parcel locker?',
      context: 'Outdoor lockers.',
      types: ['decision_support'],
      type_rationale: 'One lock has to be chosen.',
      boundary: { population: 'Parcel lockers', geography: 'EU', timeframe: '2024 on', level: 'Production' },
      sub_questions: ['What do others use?', 'What does it cost?'],
      novelty: { level: 'low', rationale: 'Locks change slowly.' },
    },
  ],
  [
    'research_add_sources',
    {
      sources: Array.from({ length: SOURCES }, (_, index) => ({
        title: `Manual ${index}`,
        link: `https://maker-${index}.example/manual`,
        tier: 'L1',
        published: '2026-01-15',
        audience: 'Parcel lockers',
        match: 'full',
        summary: sentence(index, 12),
        questions: [1, 2],
      })),
    },
  ],
];

export const facts: Section = {
  name: 'facts',
  title: 'Adding facts, one a call',
  async run({ runs, scratch }) {
    const played: number[][] = [];
    // The first run is dropped, as it is everywhere. On a new server the 10th call would still be slow, which flatters.
    await fillRuns(scratch, 1 + Math.min(runs, MOST_RUNS), (times) => played.push(times));
    const at = (mark: number): number =>
      median(played.slice(1).flatMap((times) => times.slice(mark - 1 - NEIGHBOURS, mark + NEIGHBOURS)));
    return [
      table(
        ['Fact', 'ms'],
        MARKS.map((mark) => [`${mark.toLocaleString('en')}th`, tenths(at(mark))]),
      ),
      targets([{ name: 'The 1,000th, to the 10th', ratio: at(FACTS) / at(10), most: 3 }]),
    ];
  },
};

/** Fills one run after another on one server, and reports the time of every call of each. */
function fillRuns(home: string, runs: number, report: (times: number[]) => void): Promise<void> {
  const root = join(home, 'project');
  writeTree(join(root, '_docs/00_problem'), {
    'problem.md': `# Problem\n\n${sentence(1, 40)}.\n`,
    'acceptance_criteria.md': '- **AC-1.** A door opens within 2 s.\n',
    'restrictions.md': '- A lock costs at most 40 euros.\n',
    'input_data/codes.txt': '4711\n',
  });
  return withServer({ args: [ENTRY, 'serve', '--root', root], home, client: approvingClient() }, async (client) => {
    for (const [name, input] of OPENING) await timedCall(client, { name, arguments: input, shows: '' });
    for (let run = 0; run < runs; run++) {
      writeTree(root, { '_docs/00_research/02_fact_cards.md': '' });
      const times: number[] = [];
      for (let number = 1; number <= FACTS + NEIGHBOURS; number++) {
        const fact = {
          statement: `${sentence(number, 20)}.`,
          sources: [1 + (number % SOURCES)],
          confidence: 'high',
          dimension: 'Cost',
          quote: sentence(number + FACTS, 10),
        };
        const call = { name: 'research_add_facts', arguments: { facts: [fact] }, shows: `"ids":[${number}]` };
        times.push(await timedCall(client, call));
      }
      report(times);
    }
  });
}
