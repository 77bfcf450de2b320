import { prepared, rewritten } from '../agent/documents.ts';
import { ASSESSMENT, COMPARISON, CONCLUSIONS, DRAFT_JUDGMENTS, FRAME, VALIDATION } from '../agent/research/analysis.ts';
import { DURABILITY_FACT, DURABILITY_SOURCE, FACTS, SOURCES } from '../agent/research/evidence.ts';
import type { Demo } from '../demo.ts';
import type { Act } from './act.ts';

export const research: Act = {
  workflow: 'research',
  title: 'Research: from a problem to an approved solution',
  worthReading: {
    '_docs/01_solution/solution.md': 'the approved solution',
    '_docs/01_solution/tech_stack.md': 'the scores, totalled by the server',
    '_docs/00_research/02_fact_cards.md': 'each fact, with its source',
  },
  async play(demo) {
    demo.say('A theatre sells the same seat twice. Its problem, criteria and restrictions are in _docs/00_problem.');
    await demo.start('research_start', 'research_gate');
    await agreeOnCriteria(demo);
    await investigate(demo);
    await agreeOnSolution(demo);

    demo.say('Last, the tech stack. The agent gives the scores, and the server adds them up.');
    await demo.call('research_write_followup', { kind: 'tech_stack', markdown: prepared('research/tech_stack.md') });
  },
};

async function agreeOnCriteria(demo: Demo): Promise<void> {
  demo.say('The agent assesses the criteria, and finds one that cannot fail.');
  await demo.call('research_assess_criteria', ASSESSMENT);

  demo.say('A skipped gate: it tries to go on without asking anyone.');
  await demo.mistake('research_frame_question', FRAME);

  demo.say('So it asks. The server writes the dialog from the files, and no tool argument can answer it.');
  await demo.gate('research_gate', 'criteria', { script: [{ decision: 'approve_and_apply' }] });
}

async function investigate(demo: Demo): Promise<void> {
  demo.say('Now the same call goes through, and the research follows, one saved file a step.');
  await demo.call('research_frame_question', FRAME);
  await demo.call('research_add_sources', { sources: SOURCES });
  await demo.call('research_add_facts', { facts: FACTS });
  await demo.call('research_compare', COMPARISON);
  await demo.call('research_reason', { conclusions: CONCLUSIONS });
  await demo.call('research_validate', VALIDATION);
}

async function agreeOnSolution(demo: Demo): Promise<void> {
  const draft = prepared('research/solution_draft.md');
  const submitting = (markdown: string): Record<string, unknown> => ({ markdown, judgments: DRAFT_JUDGMENTS });

  demo.say('Two mistakes: the draft cites a fact that does not exist, and has no test for one criterion.');
  const untested = rewritten(
    draft,
    '- Kill the service after a confirmation, start it, and list the seats (AC-5).',
    '',
  );
  await demo.mistake('research_write_draft', submitting(rewritten(untested, '(Fact #5)', '(Fact #9)')));

  demo.say('The agent mends both, and puts the draft to the person.');
  await demo.call('research_write_draft', submitting(draft));
  await demo.gate('research_gate', 'solution', {
    script: [
      { decision: 'request_changes', comment: 'We get power cuts. A confirmed booking has to survive one.' },
      { decision: 'approve' },
    ],
    async revise() {
      demo.say('The agent looks into power cuts, finds that the store’s default is not safe enough, and revises.');
      await demo.call('research_add_sources', { sources: [DURABILITY_SOURCE] });
      await demo.call('research_add_facts', { facts: [DURABILITY_FACT] });
      await demo.call('research_write_draft', submitting(madeDurable(draft)));
    },
  });
}

function madeDurable(draft: string): string {
  const lead = rewritten(
    draft,
    'in a SQLite file, and both sellers ask it first.',
    'in a SQLite file, synced to disk before each reply. Both sellers ask it first.',
  );
  return rewritten(lead, 'in WAL mode', 'in WAL mode with `synchronous = FULL` (Fact #6)');
}
