import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { serveInProcess } from '../../support/in-process.ts';
import type { TestProject } from '../../support/project.ts';
import { INPUT, runsOf, statesIn } from '../../support/theatre.ts';
import { type Decider, Model } from './model.ts';
import { differences, EXPORTED, type Files, gatesOf, isAmong, MAY_NOTE, SEALED, wordsOf } from './promises.ts';

export const ANSWER_SECONDS = 60;
export const REMOTE = 'remote.git';
const INTERIM = ['another_round', 'continue'];

/** A question as a person has it before them. */
export interface Question extends Decider {
  workflow: string;
  gates: string[];
  /** Each way on, with its words. */
  choices: { id: string; text: string }[];
  items: string[];
  shownFiles: Files;
  decisionsThen: number;
  /** Set once no answer to it may count: it was answered, it expired, or its server is gone. */
  isVoid?: boolean;
  send(content: Record<string, string>): Promise<unknown>;
  /** Only in a dialog: sends anything at all as the response. */
  respond?(response: unknown): Promise<unknown>;
}

/** A project with its servers and its people. Everything that happens in it is held against the model. */
export class World {
  model = new Model();
  files: Files = {};
  runs = [];
  questions: Question[] = [];
  undos: (() => void)[] = [];
  private servers = new Map();
  private pushed = '';

  constructor(readonly project: TestProject) {}

  get states() {
    return statesIn(this.runs);
  }

  server(who = 'ana') {
    const { base, root, env } = this.project;
    const own = { GATEWRIGHT_CONFIG_DIR: join(base, who), GATEWRIGHT_ANSWER_SECONDS: `${ANSWER_SECONDS}` };
    if (!this.servers.has(who)) this.servers.set(who, serveInProcess(root, { ...env, ...own }));
    return this.servers.get(who);
  }

  restart() {
    this.servers.clear();
    this.voidDialogs();
  }

  voidDialogs() {
    for (const question of this.questions) question.isVoid ||= question.route === 'dialog';
  }

  /** Returns the paths that changed. */
  private reread() {
    const before = this.files;
    this.files = readFiles(this.project.root);
    return differences(before, this.files);
  }

  /** Holds every gate's state, and whatever left the project, against the model. */
  async look(changed = this.reread()) {
    if (changed.some((path) => EXPORTED.test(path) && this.files[path])) this.model.checkExport(this.files);
    const pushed = this.remoteHead();
    if (pushed !== this.pushed) this.model.checkPush(this.files);
    this.pushed = pushed;
    this.runs = await runsOf(this.server());
    this.model.checkStates(this.states, this.files);
  }

  private remoteHead() {
    return this.project.exists(`../${REMOTE}/refs/heads/main`) ? this.project.read(`../${REMOTE}/refs/heads/main`) : '';
  }

  /** A call of the agent's. Gives the question that it put, if any. */
  async call(tool: string, workflow: string, { who = 'ana', input = INPUT[tool], more = {} } = {}) {
    const before = this.files;
    const result = await this.server(who).send({ name: tool, arguments: input ?? {}, ...more });
    expect(result.text ?? '').not.toContain(`${tool} failed`);
    const changed = this.reread();
    expect(changed.filter(isRecord), `${tool} recorded a decision that nobody gave`).toEqual([]);
    if (changed.some((path) => !isAmong(MAY_NOTE[tool] ?? [], path))) this.model.checkStep(tool, before);
    // A card's state also rests on a local file.
    if (changed.length > 0 || workflow === 'card') await this.look(changed);
    const { properties } = result.dialog?.requestedSchema ?? {};
    if (!properties?.decision) return undefined;

    const respond = (response) => this.server(who).send(result.answering(response));
    const texts = properties.decision.description.split(' | ');
    const stored = this.project.list('.gatewright/local/questions').map((file) => JSON.parse(this.project.read(file)));
    return this.put(
      { who, route: 'dialog', workflow, respond },
      stored.find(({ run }) => run === this.runOf(workflow).id).gates,
      {
        choices: properties.decision.enum.map((id) => ({ id, text: texts.find((text) => text.startsWith(`${id}: `)) })),
        items: Object.keys(properties).filter((id) => id !== 'decision' && id !== 'comment'),
        send: (content) => respond({ action: 'accept', content }),
      },
    );
  }

  /** What waits in a terminal or on the page. */
  async waiting(workflow: string, { who, route }: Decider) {
    const server = this.server(who);
    const asking = (await server.waiting(this.runOf(workflow)?.id)).find(({ form }) => form.field === 'decision');
    if (!asking) return undefined;
    const { choices, items } = asking.form;
    const names = [...asking.unanswered.summary[0].matchAll(/"(.*?)"/g)].map(([, name]) => name);
    return this.put({ who, route, workflow }, names, {
      choices: choices.map(({ id, label }) => ({ id, text: label })),
      items: items.map(({ id }) => id),
      send: ({ decision, ...picks }) => server.settle(asking, { value: decision, items: picks, route }),
    });
  }

  runOf(workflow: string) {
    return this.runs.find((run) => run.workflow === workflow);
  }

  private put(where, names: string[], form): Question {
    const gates = names.map((name) => name.split(/ \(|\)/)).map(([id, run = where.workflow]) => `${run}/${id}`);
    for (const gate of gates)
      expect(this.model.allows(gate, where), `${where.who} was asked about ${gate} in a ${where.route}`).toBe(true);
    const question = { ...where, ...form, gates, shownFiles: this.files, decisionsThen: this.model.decisions.length };
    this.questions.push(question);
    return question;
  }

  /** A response that is no answer. */
  async fumble(question: Question, response: unknown) {
    question.isVoid = true;
    await question.respond(response);
    expect(this.reread(), 'Something that was no answer changed files').toEqual([]);
  }

  /** A well-formed answer. Says whether it was taken. */
  async answer(question: Question, { id: decision, text }: Question['choices'][number], pick = 'remove') {
    const { model, files: before } = this;
    const { gates, shownFiles, workflow } = question;
    const isStart = gates[0].endsWith('/start');
    const adopted = /approval at: (.*?)\./.exec(text)?.[1].split(', ') ?? [];
    const decided = [...gates, ...adopted.map((id) => `${workflow}/${id}`)];
    const mayCount =
      !question.isVoid &&
      decided.every((gate) => differences(wordsOf(gate, shownFiles), wordsOf(gate, before)).length === 0) &&
      !(model.isUndisturbed && model.decisions.slice(question.decisionsThen).some(({ gate }) => gates.includes(gate)));
    const decisionsBefore = model.decisions.length;
    const approvedBefore = gatesOf(workflow).filter((gate) => model.isApproved(gate, before));

    question.isVoid = question.route === 'dialog';
    await question.send({ decision, ...Object.fromEntries(question.items.map((id) => [id, pick])) });
    const changed = this.reread();
    const isTaken = changed.some(isRecord);
    expect(isTaken && !mayCount, `An answer at ${gates} was taken that does not count`).toBe(false);
    if (!isTaken) expect(changed, 'An answer that was not taken changed files').toEqual([]);

    const note = (gate: string, verdict) =>
      model.decisions.push({
        gate,
        verdict,
        who: question.who,
        route: question.route,
        words: wordsOf(gate, this.files),
      });
    const isEdited = (gate: string) => differences(wordsOf(gate, before), wordsOf(gate, this.files)).length > 0;
    const wasSealed = (gate: string) => Object.values(wordsOf(gate, before)).some((words) => words.includes(SEALED));
    if (isTaken && decision === 'request_changes') note(gates.at(-1), 'no');
    else if (isTaken) {
      if (isStart && !text.includes('Resume')) model.openRound(workflow);
      model.isReassessing ||= isStart && text.includes('Mode B');
      // A plain yes edits nothing but the solution, which it promotes, the page of a card that goes out, and the server's own parts.
      const plain = decided.filter((gate) => decision === 'approve' && !/solution|publish/.test(gate));
      if (!decided.includes('research/solution'))
        expect(
          plain.filter((gate) => isEdited(gate) && !wasSealed(gate)),
          'A plain yes edited what it approved',
        ).toEqual([]);
      for (const gate of decided) note(gate, gate === gates.at(-1) && INTERIM.includes(decision) ? 'later' : 'yes');
      const carried = approvedBefore.filter((gate) => !isStart && !decided.includes(gate) && isEdited(gate));
      for (const gate of carried.filter((one) => model.allows(one, question))) note(gate, 'yes');
    }
    await this.look(changed);
    for (const { gate, verdict } of model.decisions.slice(decisionsBefore).filter((one) => one.verdict !== 'later'))
      expect(this.states[gate], `${gate} does not show the ${verdict}`).toBe(
        verdict === 'yes' ? 'approved' : 'changes_requested',
      );
    return isTaken;
  }

  /** Keeps how things stand, and gives the function that puts it back. */
  checkpoint(name: string) {
    const { base } = this.project;
    const parts = ['project', REMOTE].filter((part) => this.project.exists(`../${part}`));
    for (const part of parts) cpSync(join(base, part), join(base, 'kept', name, part), { recursive: true });
    const { files, runs, pushed } = this;
    const model = this.model.copy();
    return () => {
      for (const part of parts) {
        rmSync(join(base, part), { recursive: true });
        cpSync(join(base, 'kept', name, part), join(base, part), { recursive: true });
      }
      this.restart();
      Object.assign(this, { model: model.copy(), files, runs, pushed, questions: [], undos: [] });
    };
  }
}

export const isRecord = (path: string) => path.startsWith('.gatewright/ledger/');

function readFiles(root: string, folder = ''): Files {
  const files: Files = {};
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = folder + entry.name;
    if (path === '.git' || path === '.gatewright/local') continue;
    if (entry.isDirectory()) Object.assign(files, readFiles(root, `${path}/`));
    else files[path] = readFileSync(join(root, path), 'utf8');
  }
  return files;
}
