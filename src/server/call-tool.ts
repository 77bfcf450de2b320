import {
  type CallToolRequest,
  type CallToolResult,
  type InputRequiredResult,
  inputRequired,
  ProtocolError,
  ProtocolErrorCode,
  type Server,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { z } from 'zod';
import { errorMessage, Refusal } from '../base/refusal.ts';
import type { Means, Result } from '../engine/acting.ts';
import type { Outcome } from '../engine/outcome.ts';
import type { Asking } from '../engine/questions.ts';
import { withUnread } from '../engine/unread.ts';
import { describeIssues } from '../workspace/json.ts';
import { shellCommand } from '../workspace/shell.ts';
import { limitArguments } from './argument-limits.ts';
import { elicitation, readResponse, showsForms } from './elicitation.ts';
import { waitForPage } from './page-wait.ts';
import { outcomeResult, reportResult } from './results.ts';
import type { Session } from './session.ts';
import type { Tool } from './tool.ts';

type Response = CallToolResult | InputRequiredResult;

export interface Connection {
  session: Session;
  server: Server;
  era: 'legacy' | 'modern';
  /** Tells one client from another, where a server has several. */
  client?: string | undefined;
}

const DIALOG = 'question';
const ANSWER_SECONDS = 3600;

/** The one path of every tool call: validation, the transaction, the question to the person, and the result. */
export async function callTool(
  connection: Connection,
  { params }: CallToolRequest,
  context: ServerContext,
): Promise<Response> {
  const tool = connection.session.tools.find(({ name }) => name === params.name);
  if (!tool) throw new ProtocolError(ProtocolErrorCode.InvalidParams, `There is no tool "${params.name}".`);
  const call = new Call(connection, context, tool, params.arguments ?? {});
  try {
    return await call.run();
  } catch (error) {
    if (error instanceof Refusal) return outcomeResult({ refused: true, summary: [error.message] }, undefined);
    if (!context.mcpReq.signal.aborted) console.error(error);
    return outcomeResult(
      {
        refused: true,
        summary: [`${tool.name} failed: ${errorMessage(error)}`, 'Call status to see how things stand.'],
      },
      undefined,
    );
  }
}

class Call {
  private readonly session: Session;
  private steps = 0;

  constructor(
    private readonly connection: Connection,
    private readonly context: ServerContext,
    private readonly tool: Tool,
    private readonly args: Record<string, unknown>,
  ) {
    this.session = connection.session;
  }

  async run(): Promise<Response> {
    const { tool, session, context } = this;
    limitArguments(tool.name, this.args);
    const input = tool.input.safeParse(this.args);
    if (!input.success) {
      const hasUnknown = input.error.issues.some(({ code, path }) => code === 'unrecognized_keys' && path.length === 0);
      throw new Refusal(
        `The arguments of ${tool.name} are not valid: ${describeIssues(input.error)}.`,
        `${hasUnknown ? `It takes ${Object.keys(tool.input.shape).join(', ')}. ` : ''}Nothing was written.`,
      );
    }

    // Responses that come without a nonce were never asked for, and are not looked at.
    const nonce = context.mcpReq.requestState();
    if (nonce !== undefined) return this.resume(String(nonce));

    await this.progress('Reading the project');
    const call = `${session.root} ${this.identity}`;
    const known = session.reports.find(call, new Date());
    if (known) return reportResult(known);

    const library = await session.library();
    const result = await session.withProject((project) => {
      const made = tool.run(input.data, project, library);
      if ('structured' in made) session.reports.keep(call, made, project);
      return made;
    }, context.mcpReq.signal);
    return 'structured' in result ? reportResult(result) : this.carryOn(result);
  }

  private async carryOn(result: Result): Promise<Response> {
    if ('form' in result) return this.ask(result);
    if (!('act' in result)) return this.finish(result);
    return this.carryOn(await result.act(this.means));
  }

  private get means(): Means {
    return this.session.means((message) => this.progress(message), this.context.mcpReq.signal);
  }

  private async ask(asking: Asking): Promise<Response> {
    const { server, era } = this.connection;
    if (asking.noDialog) return this.withoutDialog(asking, asking.noDialog);
    if (!showsForms(server, this.context)) return this.withoutDialog(asking, 'This client cannot show a dialog.');
    await this.progress('Waiting for the person');
    const params = elicitation(asking.form);
    const timeout = 1000 * (Number(this.session.hints.env.GATEWRIGHT_ANSWER_SECONDS) || ANSWER_SECONDS);
    if (era === 'modern') {
      const requestState = this.session.dialogs.add(asking, this.identity, timeout, this.connection.client);
      return inputRequired({ requestState, inputRequests: { [DIALOG]: inputRequired.elicit(params) } });
    }
    // The SDK would ask a legacy client for us, but on a time-out it writes a result that names no other way to answer.
    const { send, signal } = this.context.mcpReq;
    const response = await send({ method: 'elicitation/create', params }, z.unknown(), { timeout, signal }).catch(
      (error: unknown) => new Error(errorMessage(error)),
    );
    return response instanceof Error
      ? this.unanswered(asking, `The dialog gave no answer (${response.message}).`)
      : this.settle(asking, response);
  }

  private resume(nonce: string): Promise<Response> {
    const asking = this.session.dialogs.take(nonce, this.identity, this.connection.client);
    if (asking) return this.settle(asking, this.context.mcpReq.inputResponses?.[DIALOG]);
    return this.finish({
      refused: true,
      summary: [
        'That answer does not count: its question is unknown, has expired or was answered before. Nothing changed.',
        ...this.elsewhere().summary,
      ],
      data: this.elsewhere().data,
      next: { tool: this.tool.name, arguments: {}, reason: 'put the question again.' },
    });
  }

  private async settle(asking: Asking, response: unknown): Promise<Response> {
    const reply = readResponse(asking.form, response);
    if (typeof reply === 'string') return this.unanswered(asking, reply);
    const result = await this.session.withProject((project) => {
      const outcome = asking.settle(project, reply);
      return (!outcome.refused && asking.afterwards?.(project)) || outcome;
    }, this.context.mcpReq.signal);
    return this.carryOn(result);
  }

  private async withoutDialog(asking: Asking, cause: string): Promise<Response> {
    const { result, page } = await waitForPage(asking, this.means);
    return result ? this.carryOn(result) : this.unanswered(asking, cause, page);
  }

  private unanswered({ unanswered, run }: Asking, cause: string, page?: string): Promise<Response> {
    const { summary, data } = this.elsewhere(run, page);
    return this.finish({
      ...unanswered,
      summary: [cause, ...unanswered.summary, ...summary],
      data: { ...unanswered.data, ...data },
    });
  }

  private elsewhere(run?: string, page?: string): { summary: string[]; data: Record<string, string | undefined> } {
    const { product, root } = this.session;
    const command = shellCommand([...product.command, 'approve', root, ...(run ? ['--run', run] : [])]);
    const review = shellCommand([...product.command, 'review', root]);
    const summary = page
      ? `The person has the review page open (${page}): ask them to answer there, or with this command. Do not run it yourself:\n  ${command}`
      : `Give the person these commands, to answer in a terminal of their own or on the review page. Do not run them yourself:\n  ${command}\n  ${review}`;
    return { summary: [summary], data: { command, ...(page ? { page } : { review_command: review }) } };
  }

  private async finish(told: Outcome): Promise<Response> {
    const { session, tool, context } = this;
    const isRead = tool.effect !== 'read' && !told.refused && !context.mcpReq.signal.aborted;
    const outcome = told.run ? await session.withProject((project) => withUnread(project, told, isRead)) : told;
    const guide = outcome.guide === undefined ? undefined : (await this.session.library()).find(outcome.guide);
    return outcomeResult(outcome, guide?.text);
  }

  private get identity(): string {
    return JSON.stringify([this.tool.name, this.args]);
  }

  private async progress(message: string): Promise<void> {
    const progressToken = this.context.mcpReq._meta?.progressToken;
    if (progressToken === undefined) return;
    await this.context.mcpReq.notify({
      method: 'notifications/progress',
      params: { progressToken, progress: ++this.steps, message },
    });
  }
}
