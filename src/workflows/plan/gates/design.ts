import type { Gate } from '../../../engine/workflow.ts';
import { clip, count, listOf, sentence } from '../../../markdown/words.ts';
import { problemFiles } from '../../problem/problem.ts';
import { firstLines } from '../../shared/lines.ts';
import { sectionText } from '../../shared/sections.ts';
import { partGraph } from '../dependencies.ts';
import { ARCHITECTURE } from '../documents/architecture.ts';
import { namesOf } from '../documents/cards.ts';
import { designFiles, type Plan } from '../plan.ts';

export const architectureGate: Gate<Plan> = {
  kind: 'gate',
  id: 'architecture',
  covers: ({ layout, problem }) => [
    ...new Set([layout.files.architecture, layout.files.flows, layout.solution, ...problemFiles(problem)]),
  ],

  present({ architecture, flows }) {
    const { document, technologies = [], components = [] } = architecture ?? {};
    const section = (name: keyof typeof ARCHITECTURE): string =>
      clip(document ? sectionText(document, ARCHITECTURE[name]) : '', 240);
    const stack = clip(listOf(namesOf(technologies), 5), 120) || 'no stated technology';
    return {
      question: 'Approve the architecture and the system flows?',
      gist: `${count(components.length, 'component')} and ${count(flows.length, 'flow')}, on ${stack}.`,
      details: [
        `Context: ${section('context')}`,
        `Deployment: ${section('deployment')}`,
        `Components: ${listOf(namesOf(components), 12)}`,
        `Flows: ${listOf(namesOf(flows), 12)}`,
        ...firstLines(
          technologies.map(({ name, reason }) => `Why ${clip(name, 60)}: ${clip(reason, 100)}`),
          'architecture.md',
        ),
      ],
    };
  },
};

export const componentsGate: Gate<Plan> = {
  kind: 'gate',
  id: 'components',
  covers: designFiles,

  present(plan) {
    const { parts, components, diagrams } = plan;
    const helpers = parts.length - components.length;
    const lines = parts.map((part) => {
      const needs = namesOf(partGraph(plan).get(part) ?? []);
      const calls = needs.length > 0 ? ` Calls ${listOf(needs, 4)}.` : '';
      return `${part.helper ? 'Helper ' : ''}${part.number} ${part.name}: ${sentence(clip(part.responsibility, 100))}${calls}`;
    });
    const andHelpers = helpers > 0 ? ` and ${count(helpers, 'helper')}` : '';
    const diagram = diagrams.find(({ name, state }) => name === 'components' && state !== 'absent');
    return {
      question: `Approve the decomposition into ${count(components.length, 'component')}${andHelpers}?`,
      gist: sentence(clip(listOf(namesOf(components)), 160)),
      details: [...firstLines(lines, 'components/'), ...(diagram ? [`Diagram: ${diagram.path}`] : [])],
    };
  },
};
