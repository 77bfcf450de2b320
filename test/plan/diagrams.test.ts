import { JSDOM } from 'jsdom';
import { expect, test } from 'vitest';
import { LARGE_PLAN_INPUTS, largePlanCalls } from '../../bench/large-plan.ts';
import { SEAT_STORE } from '../../examples/demo/agent/plan/design.ts';
import { connect, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { APPROVE, errorsOf, PLAN, plannedTo } from './seats.ts';

const { window } = new JSDOM('');
Object.assign(globalThis, { window, document: window.document });
const { default: mermaid } = await import('mermaid');

const COMPONENTS = `${PLAN}/diagrams/components.drawio`;
const LABELS = [
  'Say "hi" [x] (y) {z}',
  '<b>a</b> &amp; b < c',
  '注文 サービス Заказ',
  '`end` direction TB #12; %%{a}%% \\',
];

/** Each page's cells, with their text as it is shown and their place on the page. */
function pagesOf(project, file) {
  const xml = new window.DOMParser().parseFromString(project.read(file), 'application/xml');
  expect(xml.querySelector('parsererror')?.textContent).toBeUndefined();
  return [...xml.querySelectorAll('diagram')].map((page) => {
    const cells = new Map();
    for (const cell of page.querySelectorAll('mxCell')) {
      const [id, parent, source, target, value] = ['id', 'parent', 'source', 'target', 'value'].map((name) =>
        cell.getAttribute(name),
      );
      const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name) =>
        Number(cell.firstElementChild?.getAttribute(name) ?? 0),
      );
      const html = JSDOM.fragment(value ?? '');
      const points = [...cell.querySelectorAll('mxPoint')].map((point) =>
        ['x', 'y'].map((name) => Number(point.getAttribute(name))),
      );
      expect(cells.has(id)).toBe(false);
      cells.set(id, {
        points,
        parent,
        source,
        target,
        x,
        y,
        width,
        height,
        label: (html.querySelector('b') ?? html).textContent,
      });
    }
    return cells;
  });
}

function expectTidy(cells) {
  const all = [...cells.values()];
  for (const { source, target } of all.filter((cell) => cell.source))
    expect([cells.has(source), cells.has(target)]).toEqual([true, true]);
  const boxes = all.filter(({ width }) => width > 0);
  const apart = (a, b) =>
    a.x + a.width <= b.x || b.x + b.width <= a.x || a.y + a.height <= b.y || b.y + b.height <= a.y;
  for (const box of boxes) {
    expect(
      boxes.filter((other) => other !== box && other.parent === box.parent && !apart(box, other)),
      box.label,
    ).toEqual([]);
    const { width, height } = cells.get(box.parent);
    if (width > 0)
      expect([box.x, box.y, width - box.x - box.width, height - box.y - box.height].filter((gap) => gap < 0)).toEqual(
        [],
      );
  }
}

/** Between its first bend and its last, no arrow runs through a box. Frames of groups are there to be crossed. */
function expectClearArrows(cells) {
  const boxes = [...cells]
    .filter(([id, { width }]) => width > 0 && !id.startsWith('group-'))
    .map(([, box]) => ({ ...box, x: box.x + cells.get(box.parent).x, y: box.y + cells.get(box.parent).y }));
  const runs = [...cells.values()].flatMap(({ points }) => points.slice(1).map((point, at) => [points[at], point]));
  const meets = (a, b, start, size) => Math.max(a, b) > start && Math.min(a, b) < start + size;
  const cut = boxes.filter((box) =>
    runs.some(([[x1, y1], [x2, y2]]) => meets(x1, x2, box.x, box.width) && meets(y1, y2, box.y, box.height)),
  );
  expect(runs.length).toBeGreaterThan(0);
  expect(cut.map(({ label }) => label)).toEqual([]);
}

/** The texts of the nodes in each chart of a file, as Mermaid itself reads them. */
async function chartsOf(project, file) {
  const charts = [];
  for (const [, source] of project.read(file).matchAll(/```mermaid\n(.*?)```/gs)) {
    await mermaid.parse(source);
    const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
    const shown = (text) =>
      text.replaceAll('<br>', '\n').replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(code));
    charts.push([...db.getVertices().values()].map(({ text }) => shown(text)));
  }
  return charts;
}

test('awkward labels stay text in every flowchart and draw.io file', async () => {
  const { project, agent } = await plannedTo('epics');
  const steps = LABELS.map((label) => ({ from: label, to: 'Access', action: label, on_failure: label }));
  await agent.ok('plan_write_architecture', {
    flows: [
      { name: LABELS[0], trigger: LABELS[1], steps, outcome: LABELS[3] },
      { name: 'Long', trigger: 'a', steps: Array(30).fill({ from: 'A', to: 'B', action: 'c' }), outcome: 'b' },
    ],
  });
  const components = LABELS.map((name, index) => ({
    name,
    responsibility: name,
    group: LABELS[index % 2],
    users: [name],
    interfaces: [{ method: name, input: name, output: 'List<"A"> | none', errors: [] }],
    calls: LABELS.slice(0, index).map((callee) => ({
      component: callee,
      method: callee,
      input: callee,
      output: 'List<"A"> | none',
    })),
  }));
  expect(errorsOf(await agent.ok('plan_write_components', { components })).map(({ rule }) => rule)).not.toContain(
    'call-unanswered',
  );
  await agent.ok('plan_gate', {}, APPROVE);
  await agent.ok('plan_write_epics', {
    epics: LABELS.map((title) => ({ title, goal: title, components: [title], estimate: 'S', criteria: ['1'] })),
  });

  const charts = {};
  for (const file of project.list(`${PLAN}/diagrams/flows`))
    charts[file.split('/').at(-1)] = await chartsOf(project, file);
  expect(Object.values(charts).map((some) => some.map(({ length }) => length))).toEqual([
    [3],
    [6],
    [10],
    [14, 14, 8],
    [10],
  ]);
  expect(charts['flow_say_hi_x_y_z.md'][0].toSorted()).toEqual(
    [
      LABELS[1],
      LABELS[3],
      ...LABELS,
      ...LABELS.map((label, index) => `${index + 1}. ${label} → Access\n${label}`),
    ].sort(),
  );
  for (const file of [COMPONENTS, `${PLAN}/diagrams/epics.drawio`]) {
    const [cells] = pagesOf(project, file);
    expect([...cells.values()].map(({ label }) => label)).toEqual(expect.arrayContaining(LABELS));
    expectTidy(cells);
  }
});

test.each([
  [25, 1],
  [50, 6],
])('%i components take %i pages, on which no boxes overlap', async (size, pages) => {
  const project = makeProject(LARGE_PLAN_INPUTS);
  const agent = await connect(project);
  const calls = largePlanCalls(size);
  for (const [tool, input] of size < 50 ? calls.slice(0, 4) : calls) await agent.ok(tool, input, APPROVE);
  expect(pagesOf(project, COMPONENTS)).toHaveLength(pages);
  expectClearArrows(pagesOf(project, COMPONENTS).at(-1));
  for (const file of project.list(PLAN).filter((one) => one.endsWith('.drawio')))
    pagesOf(project, file).forEach(expectTidy);
  expectWithinBudget(agent);
});

test('a diagram that a person changed is kept, and they learn when it falls behind', async () => {
  const { project, agent } = await plannedTo('components');
  const aside = COMPONENTS.replace('.drawio', '.generated.drawio');
  const chart = `${PLAN}/diagrams/flows/flow_hold_seats.md`;
  project.edit(COMPONENTS, (xml) => xml.replace(/ x="\d+"/, ' x="999"'));
  project.edit(chart, (text) => text.replace('flowchart TD', 'flowchart LR'));
  const theirs = [project.read(COMPONENTS), project.read(chart)];
  const outdated = ({ data }) =>
    data.findings.filter(({ rule }) => rule === 'diagram-outdated').map(({ file }) => file);
  expect([outdated(await agent.ok('plan_write_components')), project.exists(aside)]).toEqual([[], false]);

  await agent.ok('plan_write_components', { rename: [{ from: SEAT_STORE.name, to: 'Ledger' }] });
  const { findings } = project.cli('check', '--format', 'json').json();
  expect(outdated({ data: { findings } })).toEqual([COMPONENTS, chart]);
  expect([project.read(COMPONENTS), project.read(chart)]).toEqual(theirs);
  expect(project.read(aside)).toContain('Ledger');

  project.remove(COMPONENTS);
  await agent.ok('plan_write_components');
  expect([project.read(COMPONENTS).includes('Ledger'), project.exists(aside)]).toEqual([true, false]);
});
