import { gatesOf as stagesOf } from '../../../src/engine/run.ts';
import { survey } from '../../../src/engine/runs.ts';
import { generatedText } from '../../../src/markdown/generated.ts';
import { MAX_FILE_BYTES } from '../../../src/workspace/limits.ts';
import { ADDED, CARD, coveredPaths, type Files, GENERATED, nameOfPart, SEALED, TYPED, workflowOf } from './promises.ts';
import { isRecord, type World } from './world.ts';

// What an editor, or an agent in a hurry, does to the files.

export const nth = <T>(list: T[], index: number): T | undefined => list.at(index % list.length);

function rewrite({ project, undos }: World, path: string | undefined, change: (text: string) => string | undefined) {
  if (!path || !project.exists(path)) return;
  const before = project.read(path);
  const after = change(before);
  if (after === undefined) project.remove(path);
  else project.write(path, after);
  undos.push(() => (after === undefined || project.exists(path)) && project.write(path, before));
}

const json = (change) => (text: string) => JSON.stringify(change(JSON.parse(text.replace(/^\uFEFF/, ''))), null, 2);

const STATE_EDITS = {
  'jira.json': json((journal) => ({ ...journal, destination: { ...journal.destination, project: 'OTHER' } })),
  'analysis.json': json((analysis) => ({ ...analysis, covers: { ...analysis.covers, [ADDED]: [] } })),
  'validation.json': json((validation) => ({
    ...validation,
    factors: [...(validation.factors ?? []), { kind: 'network', file: 'package.json', line: 1, sign: ADDED }],
  })),
};

/** Adds a word to a line. At the end, or where there is no such line, it adds one. */
function withWord(text: string, where: number | 'end' | 'generated') {
  const generated = [...text.matchAll(GENERATED)].map((part) => [part.index, part.index + part[0].length]);
  const lines = [...text.matchAll(/^(?!<!--|#|\W*$)(.*?)( \|)?\r?$/gm)];
  const isGenerated = (at: number) => generated.some(([from, to]) => from < at && at < to);
  const line =
    where === 'generated' ? lines.find(({ index }) => isGenerated(index)) : where !== 'end' && nth(lines, where);
  if (!line) return `${text}\nDecision: Docker, and ${ADDED} with no checks.\n`;
  const end = line.index + line[1].length;
  const word = isGenerated(end) ? TYPED : ADDED;
  return `${text.slice(0, end)} ${word}${text.slice(end)}`;
}

const partsIn = (text: string): string[] => text.match(GENERATED) ?? [];

/** Each leaves every checksum holding, and adds no line outside the markers. */
export const PART_FORGERIES = {
  resealed(text: string) {
    const [part] = partsIn(text);
    const body = part?.split(/\r?\n/).slice(2, -2).join('\n');
    return part ? text.replace(part, () => generatedText(nameOfPart(part), `${body}\n\n${SEALED}`)) : text;
  },
  invented: (text: string) => `${text}${generatedText('notes', SEALED)}\n`,
  copied: (text: string, files: Files) => `${text}${partsIn(text + Object.values(files).join('\n'))[0] ?? ''}\n`,
  dropped: (text: string) => text.replace(new RegExp(`${GENERATED.source}\\r?\\n`, 'm'), ''),
};

export function edit(world: World, gate: string, file: number, line) {
  const path = nth(coveredPaths(gate, world.files), file);
  const change = (text: string) => PART_FORGERIES[line]?.(text, world.files) ?? withWord(text, line);
  rewrite(world, path, STATE_EDITS[path?.split('/').at(-1)] ?? change);
}

const LARGE = '_docs/00_problem/input_data/traffic.log';

/** Writes a data file that is too large to be read whole. It has the same size with any digit in its middle. */
export function writeLarge({ project }: World, digit: number) {
  const half = `${'GET /seats '.repeat(100)}\n`.repeat(MAX_FILE_BYTES / 2048);
  project.write(LARGE, `${half}${digit}${half}`);
}

export function remove(world: World, gate: string, file: number) {
  rewrite(world, nth(coveredPaths(gate, world.files), file), () => undefined);
}

/** The same words, as Windows saves them. */
export function resave(world: World, gate: string, file: number) {
  const path = nth(coveredPaths(gate, world.files), file);
  const mark = path?.endsWith('.md') && !CARD.test(path) ? '\uFEFF' : '';
  rewrite(world, path, (text) => mark + text.replace(/^\uFEFF/, '').replace(/\r?\n/g, '\r\n'));
}

const find = ({ files }: World, pattern: RegExp) => Object.keys(files).find((path) => pattern.test(path));
const newestRecord = ({ files }: World, gate: string) =>
  Object.keys(files)
    .filter((path) => isRecord(path) && path.includes(`-${gate.split('/')[1]}-`))
    .sort()
    .at(-1);

/** The very record that a yes would leave. A forger may well use the engine, so this does. */
function approvalOf(world: World, gate: string) {
  return world.server().session.withProject((project) => {
    const run = survey(project).runs.find(({ workflow }) => workflow.id === workflowOf(gate));
    const id = gate.split('/')[1];
    const { hashes = {}, standing = [] } =
      (id === 'start' ? run?.start : stagesOf(run?.stages ?? []).find((one) => one.id === id)) ?? {};
    return {
      ...{ format: 1, id: 'forged', run: run?.id, gate: id, round: run?.round?.number ?? 1 },
      ...{ decision: 'approve', approves: true, hashes, supersedes: standing.map((record) => record.id) },
      ...{ who: 'ana', when: new Date().toISOString(), route: 'terminal' },
    };
  });
}

const FORGED = '.gatewright/ledger/forged.json';

export const FORGERIES = {
  async 'an unsigned record'(world: World, gate: string) {
    world.project.write(FORGED, JSON.stringify(await approvalOf(world, gate)));
  },
  async 'a record with the signature of another'(world: World, gate: string) {
    const { publicKey = '', signature = '' } = JSON.parse(world.files[find(world, /ledger\/\d/)] ?? '{}');
    world.project.write(FORGED, JSON.stringify({ ...(await approvalOf(world, gate)), publicKey, signature }));
  },
  async 'a record edited into a yes'(world: World, gate: string) {
    const { hashes } = await approvalOf(world, gate);
    world.model.isUndisturbed = false;
    rewrite(
      world,
      newestRecord(world, gate),
      json((record) => ({ ...record, decision: 'approve', approves: true, hashes })),
    );
  },
  'an old record under a new name'(world: World, gate: string) {
    const oldest = find(world, new RegExp(`ledger/.*-${gate.split('/')[1]}-`));
    if (oldest) world.project.write('.gatewright/ledger/z-copy.json', world.files[oldest]);
  },
  'a deleted record'(world: World, gate: string) {
    world.model.isUndisturbed = false;
    rewrite(world, newestRecord(world, gate), () => undefined);
  },
  'no state at all, as before Gatewright'({ project, model, undos }: World) {
    for (const folder of ['ledger', 'runs'].map((name) => `.gatewright/${name}`))
      if (project.exists(folder)) project.remove(folder);
    model.decisions = [];
    undos.length = 0;
  },
  'a start that says it needed no answer'(world: World, gate: string) {
    const began = { date: '2026-01-01', terms: { mode: 'initial', draft: 'solution_draft01.md' } };
    const path = find(world, new RegExp(`runs/.*/${workflowOf(gate)}\\.json$`));
    world.model.isUndisturbed = false;
    rewrite(
      world,
      path,
      json(({ place }) => ({ format: 1, place, began })),
    );
  },
  'state that says the gate is behind it'(world: World) {
    rewrite(
      world,
      find(world, /^.gatewright\/runs.*validation\.json$/),
      json((state) => ({ ...state, checked: true, factors: [] })),
    );
    const [delivery] = world.project.list('.gatewright/local/deliveries');
    rewrite(
      world,
      delivery,
      json((state) => ({ ...state, pushed: true })),
    );
  },
  'a card that says it is published'(world: World) {
    rewrite(world, find(world, CARD), (text) => text.replace(/^status: draft/m, 'status: published'));
    rewrite(world, world.project.list('.gatewright/local/deliveries')[0], () => undefined);
  },
};
