import type { Workflow } from '../../engine/workflow.ts';
import { isGate, resultsOf, verdictsOf } from './constraints.ts';
import { conversionOf } from './conversion.ts';
import { derivationParts, logDerivation } from './derived.ts';
import { hasNewerResearch, liveUrl, publishGate } from './gates/publish.ts';
import { cardFiles, pagePath } from './layout.ts';
import { cardNodes } from './nodes.ts';
import { registries } from './registries.ts';
import { foundBegun, hasWork, planRounds } from './rounds.ts';
import { rules } from './rules/index.ts';
import { checkPublished, isOvertaken, publicationRules } from './rules/publication.ts';
import { checkStore, storeRules } from './rules/store.ts';
import { cardSettings, WORKFLOW } from './settings.ts';
import * as step from './steps.ts';
import { register } from './store/reports.ts';
import { isShelved, readSupercard, type Supercard } from './supercard.ts';

export const cardWorkflow: Workflow<Supercard> = {
  id: WORKFLOW,
  runPrefix: 'CARD-',
  startTool: 'card_start',
  // It puts only "resume or start fresh". The gate `publish` has a tool of its own.
  gateTool: 'card_run_gates',
  stages: [step.search, step.breakdown, step.card, step.gates, step.render, publishGate, step.live],
  rules,
  otherRules: [...storeRules, ...publicationRules],
  registries,
  settings: cardSettings,
  discover: (project) => cardFiles(project).map(({ id }) => id),
  foundBegun,
  isShelved: (project, id) => isShelved(project, id) && !isOvertaken(project, id),
  read: readSupercard,
  inputs: () => [],
  hasWork,
  cited: ({ cited }) => cited,
  nodes: cardNodes,
  checkProject: (project) => [...checkStore(project), ...checkPublished(project)],
  prerequisites: () => [],
  rounds: planRounds,

  figures(supercard) {
    const { percent } = conversionOf(supercard);
    return {
      blocks: supercard.card?.blocks.length ?? 0,
      ...(percent !== undefined && { facts_kept: percent }),
      gates: resultsOf(verdictsOf(supercard).filter(isGate)),
    };
  },

  announce: ({ path, version }, { mode }) => ({ mode, version, file: path }),

  closing: (supercard) => ({
    guide: 'card/reply',
    hints: [
      `Page: ${liveUrl(supercard) ?? `${pagePath(supercard.id)} (no address, since the config has no site_url)`}`,
      ...(hasNewerResearch(supercard)
        ? ['Its breakdown has changed since it was published: card_publish publishes that too.']
        : []),
    ],
  }),

  refresh(project, supercard) {
    if (!supercard.breakdown) return;
    logDerivation(project, supercard);
    register(project, supercard.breakdown.slug);
  },
  serverParts: (_, supercard) => derivationParts(supercard),
};
