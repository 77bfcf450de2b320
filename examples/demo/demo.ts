import type { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { ElicitRequestSchema } from '@modelcontextprotocol/sdk/types.js';
import { type Exchange, gist, toExchange } from './exchange.ts';
import type { Answer, Person } from './person.ts';
import type { Screen } from './screen.ts';

type Input = Record<string, unknown>;

export interface Setting {
  /** The project root, for every workflow. */
  root: string;
  /** A folder outside the project, removed when the demo ends. */
  scratch: string;
  screen: Screen;
  person: Person;
}

export interface GateOptions {
  input?: Input;
  /** The scripted answer each time that the gate is put. The last one repeats. By default it is `approve`. */
  script?: Answer[];
  /** The one revision that the agent has prepared, for the first request for changes. */
  revise?(): Promise<void>;
  /** What the agent does after any other answer that leaves the gate open, before it asks again. */
  onInterim?(answered: Exchange): Promise<void>;
}

/** The person gave no answer, so the demo cannot go on. That is the product working, and no failure. */
export class LeftOpen extends Error {}

const APPROVE: Answer = { decision: 'approve' };
/** The client would give a call up after a minute, even while a person thinks. */
const A_DAY = 86_400_000;

/** What an act plays the agent with. Every call goes to the real server, and a surprise ends the demo. */
export class Demo {
  readonly exchanges: Exchange[] = [];
  private scripted = APPROVE;

  constructor(
    private readonly client: Client,
    readonly setting: Setting,
  ) {
    client.setRequestHandler(ElicitRequestSchema, ({ params }) =>
      'requestedSchema' in params ? setting.person.answer(params, this.scripted) : { action: 'decline' },
    );
  }

  say(narration: string): void {
    this.setting.screen.say(narration);
  }

  /** A call that has to go through. `scripted` answers its question, if it puts one. */
  async call(tool: string, input: Input = {}, scripted = APPROVE): Promise<Exchange> {
    this.scripted = scripted;
    const exchange = await this.send(tool, input);
    if (exchange.data.decided === false) throw new LeftOpen();
    if (exchange.isFault) throw new Error(`${tool} did not go through: ${gist(exchange)}`);
    return exchange;
  }

  /** A call that the server has to refuse, or find an error in. */
  async mistake(tool: string, input: Input = {}): Promise<Exchange> {
    const exchange = await this.send(tool, input);
    if (!exchange.isFault) throw new Error(`The server let the mistake in ${tool} pass.`);
    return exchange;
  }

  /** Starts a workflow, and has the start confirmed if the server wants that. */
  async start(startTool: string, gateTool: string, input: Input = {}): Promise<void> {
    const { data } = await this.call(startTool, input);
    if (data.next?.tool === gateTool) await this.gate(gateTool, 'start');
  }

  /** Puts a gate until it is approved, whatever the person answers on the way. Returns the last result. */
  async gate(tool: string, gate: string, options: GateOptions = {}): Promise<Exchange> {
    const script = [...(options.script ?? [])];
    let { revise } = options;
    for (;;) {
      const answered = await this.call(tool, options.input, script.length > 1 ? script.shift() : script[0]);
      const { decision, gates } = answered.data;
      if (decision === 'request_changes') {
        await this.respond(revise);
        revise = undefined;
      } else if (gates.some(({ id, state }) => id === gate && state !== 'approved')) {
        if (!decision) throw new Error(`${tool} did not put gate "${gate}": ${gist(answered)}`);
        await options.onInterim?.(answered);
      } else return answered;
    }
  }

  private async respond(revise: GateOptions['revise']): Promise<void> {
    const { person, screen } = this.setting;
    const instead = revise ? 'makes the revision that it has ready' : 'has no revision ready, and asks again';
    if (!person.isScripted) screen.note(`A real agent would act on your words. This one ${instead}.`);
    await revise?.();
  }

  private async send(tool: string, input: Input): Promise<Exchange> {
    const { screen } = this.setting;
    screen.call(tool);
    const result = await this.client.callTool({ name: tool, arguments: input }, undefined, { timeout: A_DAY });
    const exchange = toExchange(tool, input, result);
    this.exchanges.push(exchange);
    screen.result(gist(exchange), exchange.isFault);
    return exchange;
  }
}
