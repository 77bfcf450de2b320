import type { Step } from '../../engine/workflow.ts';
import { clip, listOf } from '../../markdown/words.ts';
import { givenPath } from '../problem/items.ts';
import { describeItems, type ItemFile } from '../problem/problem.ts';
import { namesOf } from './documents/cards.ts';
import * as judgments from './judgments.ts';
import { designFiles, inPlan, type Plan, riskFiles } from './plan.ts';

type PlanStep = Step<Plan>;

function itemHint(file: ItemFile): string {
  return describeItems(file, file.items.some(({ given }) => given) ? givenPath(file.path) : 'the file');
}

function naming(lead: string, names: readonly string[]): string[] {
  return names.length > 0 ? [`${lead}: ${clip(listOf(names, 10), 240)}.`] : [];
}

function isSystemView({ layout: { files } }: Plan, path: string): boolean {
  return path === files.architecture || path === files.flows;
}

/** Until there is a test there is no coverage gate, so nothing else would hold the later steps back. */
const testedFirst = ({ specs }: Plan): string[] => (specs.size === 0 ? ['tests'] : []);

export const architecture: PlanStep = {
  kind: 'step',
  id: 'architecture',
  task: 'write the architecture and the system flows',
  tool: 'plan_write_architecture',
  judgments: judgments.ARCHITECTURE_JUDGMENTS,
  guide: () => 'plan/architecture',
  hints: ({ problem }) => [itemHint(problem.criteria), itemHint(problem.restrictions)],
  files: ({ layout: { files } }) => [files.architecture, files.flows],
  isWritten: (plan) => plan.architecture !== undefined || plan.flowsDocument !== undefined,
};

export const components: PlanStep = {
  kind: 'step',
  id: 'components',
  task: 'decompose the architecture into components',
  tool: 'plan_write_components',
  judgments: judgments.COMPONENT_JUDGMENTS,
  // A component that is added or renamed changes the list in the architecture, and the flows.
  mayRevise: (plan, path) => plan.parts.length > 0 && isSystemView(plan, path),
  guide: () => 'plan/components',
  hints({ architecture: written, findPart }) {
    const undescribed = namesOf(written?.components ?? []).filter((name) => !findPart(name));
    return naming('To describe', undescribed);
  },
  files: ({ parts }) => parts.map(({ file }) => file),
  isWritten: (plan) => plan.components.length > 0,
};

export const risks: PlanStep = {
  kind: 'step',
  id: 'risks',
  task: 'review the design, then assess its risks',
  tool: 'plan_assess_risks',
  judgments: judgments.RISK_JUDGMENTS,
  judged: (plan, hasher) => hasher.digest([...designFiles(plan), plan.riskPath]),
  mayRevise: (plan, path) => isSystemView(plan, path) || /^(components|common-helpers)\//.test(inPlan(plan, path)),
  guide: ({ riskRound }) => (riskRound > 1 ? 'plan/another-round' : 'plan/risks'),
  hints: ({ riskRound, decisions }) => {
    const said = decisions.findLast(({ gate }) => gate === 'risks')?.comment;
    return riskRound > 1 ? [`This is round ${riskRound}.${said ? ` The person said: ${said}` : ''}`] : [];
  },
  files: riskFiles,
  isWritten: ({ registers, riskRound }) => registers.some(({ round }) => round === riskRound),
};

export const tests: PlanStep = {
  kind: 'step',
  id: 'tests',
  task: 'specify each component’s tests',
  tool: 'plan_write_tests',
  judgments: judgments.TEST_JUDGMENTS,
  guide: () => 'plan/tests',
  hints(plan) {
    const untested = plan.components.filter((component) => !plan.specs.has(component));
    return [...naming('Without tests', namesOf(untested)), itemHint(plan.problem.criteria)];
  },
  files: (plan) => plan.components.map(({ testsFile }) => testsFile),
  isWritten: ({ specs }) => specs.size > 0,
};

export const e2e: PlanStep = {
  kind: 'step',
  id: 'e2e',
  task: 'specify the end-to-end test infrastructure',
  tool: 'plan_write_e2e',
  needs: testedFirst,
  judgments: judgments.E2E_JUDGMENTS,
  guide: () => 'plan/e2e',
  hints: ({ parts }) => naming('To mock', [...new Set(parts.flatMap(({ external }) => external))]),
  files: ({ layout }) => [layout.files.e2e],
  isWritten: (plan) => plan.e2e !== undefined,
};

export const epics: PlanStep = {
  kind: 'step',
  id: 'epics',
  task: 'group the components into epics',
  tool: 'plan_write_epics',
  needs: testedFirst,
  judgments: judgments.EPIC_JUDGMENTS,
  guide: () => 'plan/epics',
  hints: (plan) => naming('Components', namesOf(plan.components)),
  files: ({ layout, epicDocuments }) => [...new Set([...epicDocuments.map(({ path }) => path), layout.files.epics])],
  isWritten: ({ epicDocuments }) => epicDocuments.length > 0,
};

export const finish: PlanStep = {
  kind: 'step',
  id: 'finish',
  task: 'go through the quality checklist, and write the final report',
  tool: 'plan_finish',
  needs: () => [architecture, components, risks, tests, e2e, epics].map(({ id }) => id),
  judgments: judgments.FINAL_JUDGMENTS,
  judged: (plan, hasher) => hasher.digest(designFiles(plan)),
  guide: () => 'plan/finish',
  files: ({ layout }) => [layout.files.report],
  isWritten: ({ report }) => report !== undefined,
};
