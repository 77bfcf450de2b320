import { sha256 } from '../../../base/hash.ts';
import type { Gate } from '../../../engine/workflow.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { firstLines, idList } from '../../shared/lines.ts';
import { exportFile } from '../export/files.ts';
import { type Issue, issuesOf } from '../export/issues.ts';
import type { Destination } from '../export/journal.ts';
import type { Plan } from '../plan.ts';
import { epics } from '../steps.ts';

const VERBS: Record<Issue['change'], string> = {
  create: 'Create',
  update: 'Update',
  none: 'Unchanged',
  foreign: 'Left alone',
};

function whereTo(plan: Plan, { route, project, site }: Destination): string {
  if (route === 'rest') return `To project ${project} on ${site}.`;
  return route === 'mcp'
    ? `To project ${project}, on whichever site the agent's own Jira server uses.`
    : `To ${exportFile(plan, route)}, which you import into project ${project}.`;
}

export const exportGate: Gate<Plan> = {
  kind: 'gate',
  id: 'export',
  optional: true,
  tool: 'plan_export_epics',
  applies: (plan) => plan.journal.destination !== undefined && plan.epics.length > 0,
  covers: epics.files,
  basis(plan, hasher) {
    const { destination, entries } = plan.journal;
    // Each create that is in doubt needs an answer of its own, since sending it again may duplicate it.
    const doubts = entries.reduce((sum, entry) => sum + entry.doubts, 0);
    return {
      ...hasher.hashes(epics.files(plan)),
      'the descriptions': sha256(JSON.stringify(issuesOf(plan).map(({ hash }) => hash))),
      'the destination': sha256(JSON.stringify(destination)),
      'what Jira confirmed': doubts > 0 ? String(doubts) : null,
    };
  },

  present(plan) {
    const issues = issuesOf(plan);
    const { destination } = plan.journal;
    const changing = (wanted: Issue['change']): number => issues.filter(({ change }) => change === wanted).length;
    const doubted = issues.filter(({ entry }) => entry?.state === 'doubted').map(({ epic }) => epic.id);
    const lines = issues.map(({ epic, change, key, blockers }) => {
      const after = blockers.length > 0 ? `, blocked by ${idList(blockers)}` : '';
      return `${VERBS[change]}${key ? ` ${key}` : ''}: ${epic.id} ${clip(epic.name, 80)} (${epic.estimate})${after}`;
    });
    const fields = Object.entries(destination?.fields ?? {}).map(([id, value]) => `${id} = ${JSON.stringify(value)}`);
    return {
      question: 'Export the epics to Jira?',
      alert:
        doubted.length > 0
          ? `${listOf(doubted, 4)} may EXIST already, though no search finds it. Look in Jira first: a yes creates it again.`
          : undefined,
      gist: `Creates ${count(changing('create'), 'epic')} and updates ${changing('update')}. ${destination ? whereTo(plan, destination) : ''}`,
      details: [
        ...firstLines(lines, 'epics.md'),
        ...(fields.length > 0 ? [`Also sets: ${clip(fields.join(', '), 300)}`] : []),
      ],
      approve: 'Export',
    };
  },
};
