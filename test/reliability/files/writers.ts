import { product } from '../../../bin/product.ts';
import { pickRun } from '../../../src/engine/runs.ts';
import { wordsOf } from '../../../src/workflows/card/documents/breakdown.ts';
import { applyChanges } from '../../../src/workflows/problem/changes.ts';
import { writeGaps } from '../../../src/workflows/test-spec/documents/gaps.ts';
import { gapTable } from '../../../src/workflows/test-spec/documents/matrix.ts';
import { directly } from '../../support/direct.ts';

const TOOLS = Object.fromEntries(
  Object.values(product.tools)
    .flat()
    .map((tool) => [tool.name, tool]),
);

interface Writer {
  kind: string;
  workflow: string;
  /** Writes a record that holds the four texts. */
  write(project, texts: string[], docs): unknown;
  /** Those of the texts that a reader takes from the files, in the same order. */
  read(docs): string[];
  /** What a text comes back as, where the writer documents a change. */
  kept?(text: string, index: number): string;
  /** Records of this kind. One write must not forge a further one, or hide any. */
  count(docs): number;
}

const calling = (name, input) => (project, texts, docs) =>
  TOOLS[name].run(TOOLS[name].input.parse({ ...input(texts, docs), run: docs.id }), project);
const pick = (record, ...keys) => keys.map((key) => record?.[key]);
const names = (mentions) => mentions.map(({ name }) => name);

// Loose punctuation at the start of a title joins that which sets off the id before it.
const AFTER_AN_ID = { kept: (text, index) => (index === 0 ? text.replace(/^[ .:)|—–-]* /, '') : text) };

function writer(kind, workflow, write, records, read, more = {}): Writer {
  return {
    kind,
    workflow,
    write,
    read: (docs) => read(records(docs).at(-1), docs),
    count: (docs) => records(docs).length,
    ...more,
  };
}

const itemWriter = (kind, file, more = {}) =>
  writer(
    kind,
    'research',
    (project, [text], { problem }) => applyChanges(project, problem[file], [{ action: 'add', text }]),
    ({ problem }) => problem[file].items,
    ({ text }) => [text],
    more,
  );

export const WRITERS: Writer[] = [
  itemWriter('criterion', 'criteria', AFTER_AN_ID),
  itemWriter('restriction', 'restrictions'),
  writer(
    'assessment',
    'research',
    calling('research_assess_criteria', ([researched, impact, proposed]) => ({
      items: [{ item: 'criterion', researched, impact, proposed, status: 'added' }],
    })),
    ({ assessment }) => assessment.rows.filter(({ kind }) => kind === 'criterion'),
    (row) => pick(row, 'researched', 'impact', 'proposed'),
  ),
  writer(
    'sub-question',
    'research',
    calling('research_frame_question', ([text], { framing }) => ({
      sub_questions: [...framing.subQuestions.slice(0, 3).map((one) => one.text), text],
    })),
    ({ framing }) => framing.subQuestions,
    ({ text }) => [text],
    AFTER_AN_ID,
  ),
  writer(
    'source',
    'research',
    calling('research_add_sources', ([title, audience, summary, version]) => ({
      sources: [{ title, audience, summary, version, link: 'https://a.example/new', tier: 'L1', match: 'full' }],
    })),
    ({ sources }) => sources,
    (source) => pick(source, 'title', 'audience', 'summary', 'version'),
  ),
  writer(
    'fact',
    'research',
    calling('research_add_facts', ([statement, quote, dimension]) => ({
      facts: [{ statement, quote, dimension, sources: [1], confidence: 'low' }],
    })),
    ({ facts }) => facts,
    (fact) => pick(fact, 'statement', 'quote', 'dimension'),
  ),
  writer(
    'dimension',
    'research',
    calling('research_compare', ([name, value], { framework }) => ({
      dimensions: [{ name, values: framework.options.map(() => value), facts: [1] }],
    })),
    ({ framework }) => framework.dimensions,
    ({ name }, { framework }) => [name, framework.tables[0].rows.at(-1).cells[1].text],
  ),
  // Its parts are Markdown, so only the structure around them is promised.
  writer(
    'conclusion',
    'research',
    calling('research_reason', ([comparison, conclusion, rationale], { framework }) => ({
      conclusions: [
        { dimension: framework.dimensions[0].name, facts: [1], comparison, conclusion, rationale, confidence: 'low' },
      ],
    })),
    ({ reasoning }) => reasoning.conclusions.filter(({ confidence }) => confidence),
    () => [],
  ),
  writer(
    'flow',
    'plan',
    calling('plan_write_architecture', ([name, trigger, outcome, action]) => ({
      flows: [{ name, trigger, outcome, steps: [{ from: 'HTTP API', to: 'Access', action }] }],
    })),
    ({ flows }) => flows,
    (flow) => [...pick(flow, 'name', 'trigger', 'outcome'), flow.steps[0].action],
  ),
  writer(
    'component',
    'plan',
    calling('plan_write_components', ([name, responsibility, method, user]) => ({
      components: [
        { name, responsibility, users: [user], interfaces: [{ method, input: 'a', output: 'b', errors: [] }] },
      ],
    })),
    ({ components }) => components,
    (part) => [part.name, part.responsibility, part.interfaces[0].method, ...part.users],
  ),
  writer(
    'risk',
    'plan',
    calling('plan_assess_risks', ([title, description, mitigation, contingency]) => ({
      risks: [{ title, description, mitigation, contingency, probability: 'low', impact: 'low' }],
    })),
    ({ risks }) => risks,
    (risk) => pick(risk, 'name', 'description', 'mitigation', 'contingency'),
  ),
  writer(
    'component test',
    'plan',
    calling('plan_write_tests', ([name, expected, input, setup]) => ({
      specs: [
        {
          component: 'Seat Store',
          tests: [{ type: 'integration', name, expected, input, traces: ['AC-1'] }],
          data: { setup, teardown: 'None', isolation: 'None' },
        },
      ],
    })),
    ({ specs }) => [...specs.values()].flatMap(({ tests }) => tests),
    (test) => pick(test, 'name', 'expected'),
    AFTER_AN_ID,
  ),
  writer(
    'epic',
    'plan',
    calling('plan_write_epics', ([title, goal, ...criteria]) => ({
      epics: [{ title, goal, criteria, components: [], estimate: 'S' }],
    })),
    ({ epics }) => epics.toSorted((a, b) => a.id.localeCompare(b.id)),
    (epic) => [epic.name, epic.goal, ...names(epic.criteria)],
  ),
  writer(
    'scenario',
    'test-spec',
    calling('tests_write_scenarios', ([title, expected, input, other]) => ({
      scenarios: [
        {
          ...{ title, expected, input, summary: other, preconditions: [other], category: other },
          ...{ kind: 'negative', traces: ['AC-1'], steps: [{ action: other, response: other }] },
        },
      ],
    })),
    ({ scenarios }) => scenarios.filter(({ kind, traces }) => kind === 'negative' && traces.found.length > 0),
    ({ title, expected, fields }) => [title, expected, fields.input.text],
    AFTER_AN_ID,
  ),
  writer(
    'untested item',
    'test-spec',
    (project, [reason, risk, mitigation], { layout }) =>
      writeGaps(project, layout.matrix, [{ item: 'AC-9', reason, risk, mitigation }]),
    (spec) => gapTable(spec.document(spec.layout.matrix))?.rows ?? [],
    ({ cells }) => cells.slice(1).map(({ text }) => text),
  ),
  writer(
    'breakdown source',
    'card',
    calling('card_write_breakdown', ([source, type, supports]) => ({
      sources: [{ ref: 'new', source, type, supports, reliability: 'low' }],
    })),
    ({ breakdown }) => breakdown.sources,
    ({ text }) => [text],
  ),
  writer(
    'breakdown fact',
    'card',
    calling('card_write_breakdown', ([text]) => ({ facts: [{ beat: 7, text, sources: ['S1'], confidence: 'low' }] })),
    ({ breakdown }) => breakdown.facts,
    (fact) => [wordsOf(fact)],
  ),
  writer(
    'quotation',
    'card',
    calling('card_write_breakdown', ([text]) => ({ quotes: [{ text, speaker: 'A seller', source: 'S1' }] })),
    ({ breakdown }) => breakdown.quotes,
    ({ text }) => [text.slice(1, -'" — A seller, S1'.length)],
    { kept: (text) => text.replace(/^"(.*)"$/, '$1') },
  ),
  writer(
    'number',
    'card',
    calling('card_write_breakdown', ([measures]) => ({
      numbers: [{ value: '7', units: 'seats', measures, source: 'S1', confidence: 'low' }],
    })),
    ({ breakdown }) => breakdown.numbers,
    ({ text }) => [text.slice('7 seats: '.length)],
  ),
];

export function docsOf(project, workflowId) {
  const workflow = product.workflows.find(({ id }) => id === workflowId);
  return pickRun(project, workflow, workflow.discover(project)[0]).docs;
}

/** Works on a project, and drops what was staged. */
export async function rehearsing(project, work) {
  const dropped = { result: undefined };
  try {
    await directly(project, (opened) => {
      dropped.result = work(opened);
      throw dropped;
    });
  } catch (error) {
    if (error !== dropped) throw error;
  }
  return dropped.result;
}
