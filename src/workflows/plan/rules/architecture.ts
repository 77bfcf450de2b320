import { once } from '../../../base/memo.ts';
import { flag } from '../../../engine/findings.ts';
import { findSection, passages } from '../../../markdown/query.ts';
import { clip, isBlank } from '../../../markdown/words.ts';
import type { Item } from '../../problem/items.ts';
import { PROBLEM, RESTRICTIONS } from '../../problem/rules.ts';
import { grid, sections } from '../../shared/examples.ts';
import { missingSections } from '../../shared/sections.ts';
import { itemsNamed } from '../coverage.ts';
import { ARCHITECTURE } from '../documents/architecture.ts';
import { copiedFrom, passageLike } from '../likeness.ts';
import type { Plan } from '../plan.ts';
import { ARCHITECTURE_FILE, type PlanRule, RISKS_FILE } from './examples.ts';

const { context, stack, components, deployment, data, integrations, security } = ARCHITECTURE;
const REQUIRED = [context, stack, data, integrations, security];

const architectureSections: PlanRule = {
  id: 'architecture-sections',
  severity: 'error',
  why: 'Components, risks and tests are all derived from these sections.',
  example: {
    file: ARCHITECTURE_FILE,
    bad: sections({ [context.title]: 'A queue in front of billing.' }),
    good: sections(Object.fromEntries(REQUIRED.map(({ title }) => [title, 'What applies to this system.']))),
  },
  check: ({ architecture }) => missingSections(architecture?.document, REQUIRED, 'under that heading'),
};

const deploymentModel: PlanRule = {
  id: 'deployment-model',
  severity: 'error',
  why: 'Where and how the system runs decides its cost, its failures and its test environment.',
  example: {
    file: ARCHITECTURE_FILE,
    bad: sections({ [deployment.title]: '' }),
    good: sections({ [deployment.title]: 'One container on the shop’s server.' }),
  },
  check: ({ architecture }) =>
    missingSections(architecture?.document, [deployment], 'with the environments, and what runs where'),
};

const technologyReason: PlanRule = {
  id: 'technology-reason',
  severity: 'error',
  why: 'A choice without a reason cannot be reviewed, nor revisited when the reason goes.',
  example: {
    file: ARCHITECTURE_FILE,
    bad: sections({ [stack.title]: grid('Layer | Technology | Rationale', 'Storage | SQLite | —') }),
    good: sections({ [stack.title]: grid('Layer | Technology | Rationale', 'Storage | SQLite | No server to run') }),
  },
  check({ architecture }) {
    if (!architecture) return [];
    const { document, technologies } = architecture;
    const section = findSection(document, stack.spellings);
    const fix = 'Give each choice a row, with its reason in a Rationale column.';
    if (section && technologies.length === 0)
      return [flag({ file: document.path, line: section.line }, 'No technology choice can be read here.', fix)];
    return technologies
      .filter(({ reason }) => isBlank(reason))
      .map((choice) => flag(choice, `"${clip(choice.name, 60)}" is chosen without a reason.`, fix));
  },
};

const componentsUnlisted: PlanRule = {
  id: 'components-unlisted',
  severity: 'warning',
  why: 'Without a list in the architecture, nothing shows that the decomposition left a component out.',
  example: {
    file: ARCHITECTURE_FILE,
    bad: sections({ [context.title]: 'Intake and a ledger.' }),
    good: sections({ [components.title]: grid('Component | Responsibility', 'Intake | Accepts webhooks') }),
  },
  check({ architecture }) {
    if (!architecture || architecture.components.length > 0) return [];
    const at = { file: architecture.document.path, line: 1 };
    return [flag(at, 'The architecture lists no components.', 'Add a section "Components", with a row for each.')];
  },
};

/** In words. */
const SHORTEST_COPY = 12;
const LONG_COPY = 80;

const STATEMENT = 'The shop charges a customer twice whenever the payment provider retries a webhook.\n';

const problemCopied: PlanRule = {
  id: 'problem-copied',
  severity: 'error',
  why: 'An architecture analyses the problem. A copy of it adds nothing, and goes out of date.',
  example: {
    file: ARCHITECTURE_FILE,
    bad: STATEMENT,
    good: 'Billing becomes idempotent: a ledger of event ids stands in front of it.\n',
    beside: { [PROBLEM]: STATEMENT },
  },
  check({ architecture, problem: { statement }, layout }) {
    if (!architecture || !statement.document) return [];
    const { lines, originalWords } = copiedFrom(statement.document)(architecture.document);
    const mostOfIt = Math.max(SHORTEST_COPY, 0.6 * originalWords);
    // A standalone input is the solution too, whose tables may well carry over.
    const limit = layout.standalone ? mostOfIt : Math.min(mostOfIt, LONG_COPY);
    if (lines.length < limit) return [];
    const at = { file: architecture.document.path, line: lines[0] ?? 1 };
    const message = `${lines.length} words are copied from ${statement.path}, starting here.`;
    return [flag(at, message, 'Refer to that file, and say what follows from it for the system.')];
  },
};

const untraced = once((plan: Plan): Item[] => {
  if (!plan.architecture) return [];
  const documents = [plan.architecture, ...plan.registers].map(({ document }) => document);
  const texts = documents.flatMap((document) => [
    ...passages(document).map(({ text }) => text),
    ...document.sections.map(({ title }) => title),
  ]);
  const named = new Set(texts.flatMap((text) => itemsNamed(plan, text).found));
  return plan.problem.restrictions.items.filter(
    ({ id, text }) => !named.has(id) && !documents.some((document) => passageLike(document, text, 0.75)),
  );
});

const A_RESTRICTION = { [RESTRICTIONS]: '- R-01: Hosting costs at most 50 euros a month.\n' };
const TRACED = { file: ARCHITECTURE_FILE, bad: 'One server.\n', good: 'One small server keeps to R-01.\n' };

const restrictionUnplaced: PlanRule = {
  id: 'restriction-unplaced',
  severity: 'warning',
  why: 'The person should know which restrictions the architecture leaves to the risk register.',
  step: 'architecture',
  example: { ...TRACED, beside: A_RESTRICTION },
  check: (plan) =>
    (plan.registers.length > 0 ? [] : untraced(plan)).map((item) =>
      flag(
        item,
        `The architecture does not mention ${item.id}: ${clip(item.text, 60)}`,
        'Say how it is kept, naming its id. Otherwise it needs a risk in step 3.',
      ),
    ),
};

const restrictionUntraced: PlanRule = {
  id: 'restriction-untraced',
  severity: 'error',
  why: 'A restriction that is in neither the architecture nor the risk register has been ignored.',
  step: 'risks',
  example: { ...TRACED, beside: { ...A_RESTRICTION, [RISKS_FILE]: '# Risk Assessment\n' } },
  check: (plan) =>
    untraced(plan).map((item) =>
      flag(
        item,
        `${item.id} is in neither the architecture nor the risk register: ${clip(item.text, 60)}`,
        'Name its id where the architecture keeps it, or in a risk.',
      ),
    ),
};

export const architectureRules = [
  architectureSections,
  deploymentModel,
  technologyReason,
  componentsUnlisted,
  problemCopied,
  restrictionUnplaced,
  restrictionUntraced,
];
