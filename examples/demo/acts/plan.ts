import { prepared, rewritten } from '../agent/documents.ts';
import { yes } from '../agent/judgments.ts';
import { BACKUP, DISK_RISK, EPICS, ONE_SYNC, REPORT, RISK_JUDGMENTS, RISKS, SPECS } from '../agent/plan/delivery.ts';
import {
  ARCHITECTURE_JUDGMENTS,
  CIRCULAR_SEAT_STORE,
  COMPONENT_JUDGMENTS,
  FLOWS,
  OTHER_COMPONENTS,
  SEAT_STORE,
} from '../agent/plan/design.ts';
import type { Demo } from '../demo.ts';
import type { Act } from './act.ts';

export const plan: Act = {
  workflow: 'plan',
  title: 'Plan: from the solution to epics',
  worthReading: {
    '_docs/02_plans/diagrams/components.drawio': 'the components, laid out from their calls',
    '_docs/02_plans/FINAL_report.md': 'the counted figures, and who vouches for what',
  },

  async play(demo) {
    await design(demo);
    await assessRisks(demo);
    await deliver(demo);
  },
};

async function design(demo: Demo): Promise<void> {
  demo.say('The agent turns the approved solution into an architecture and its flows.');
  await demo.start('plan_start', 'plan_gate');
  const markdown = prepared('plan/architecture.md');
  await demo.call('plan_write_architecture', { markdown, flows: FLOWS, judgments: ARCHITECTURE_JUDGMENTS });
  await demo.gate('plan_gate', 'architecture');

  demo.say('Components are records, so the server can check their graph. Here the store calls its own caller.');
  await demo.mistake('plan_write_components', {
    components: [...OTHER_COMPONENTS, CIRCULAR_SEAT_STORE],
    judgments: COMPONENT_JUDGMENTS,
  });
  demo.say('The agent sends that one component again, without the call.');
  await demo.call('plan_write_components', { components: [SEAT_STORE], judgments: COMPONENT_JUDGMENTS });
  await demo.gate('plan_gate', 'components');
}

async function assessRisks(demo: Demo): Promise<void> {
  demo.say('The agent says that a High risk is mitigated in the Seat Store. The server reads that document.');
  await demo.mistake('plan_assess_risks', { risks: RISKS, judgments: RISK_JUDGMENTS });
  demo.say('Writing it there changes an approved document. The risk gate re-confirms that, in the same answer.');
  await demo.call('plan_write_components', {
    components: [{ ...SEAT_STORE, notes: ONE_SYNC }],
    judgments: COMPONENT_JUDGMENTS,
  });
  await demo.call('plan_assess_risks', { judgments: RISK_JUDGMENTS });

  await demo.gate('plan_gate', 'risks', {
    script: [
      { decision: 'another_round', comment: 'That server is old. What if its disk dies?' },
      { decision: 'approve' },
    ],
    async onInterim() {
      demo.say(
        'The next round gets a file of its own. Its mitigation changes the architecture, and the dialog says so.',
      );
      const markdown = rewritten(prepared('plan/architecture.md'), 'in a container.', `in a container.\n\n${BACKUP}`);
      await demo.call('plan_write_architecture', { markdown, judgments: ARCHITECTURE_JUDGMENTS });
      await demo.call('plan_assess_risks', { risks: [DISK_RISK], judgments: RISK_JUDGMENTS });
    },
  });
}

async function deliver(demo: Demo): Promise<void> {
  demo.say('Tests for each component, the end-to-end environment, and epics, which the server puts in order.');
  await demo.call('plan_write_tests', {
    specs: SPECS,
    judgments: yes({ inputs_realistic: 'They come from the input data and the criteria.' }),
  });
  await demo.call('plan_write_e2e', {
    markdown: prepared('plan/e2e.md'),
    judgments: yes({
      critical_chosen: 'A seat sold twice, and a booking lost.',
      no_internal_imports: 'It is a package of its own.',
    }),
  });
  await demo.call('plan_write_epics', {
    epics: EPICS,
    judgments: yes({ estimates_realistic: 'Each is a few days for one person.' }),
  });

  demo.say(
    'The demo has no Jira, so it exports a CSV for the importer. With credentials, this call creates the epics.',
  );
  await demo.gate('plan_export_epics', 'export', { input: { route: 'csv', project: 'SEAT' } });
  await demo.call('plan_finish', REPORT);
}
