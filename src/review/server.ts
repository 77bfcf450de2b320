import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { sha256 } from '../base/hash.ts';
import { jsonOrNothing } from '../base/json.ts';
import { errorCode, errorMessage, Refusal } from '../base/refusal.ts';
import type { Means } from '../engine/acting.ts';
import { listenOn } from '../services/listen.ts';
import type { Files } from '../workspace/files.ts';
import { Access, isOwnHost, isOwnOrigin } from './access.ts';
import { answerSchema, recordAnswer } from './answer.ts';
import type { Place } from './api.ts';
import { EarlierTexts } from './earlier.ts';
import { cardPage } from './exhibits/card.ts';
import { asset, CARD_POLICY, failure, HTML, headersOf, json, type Response } from './responses.ts';
import { pageState, type Scope } from './state.ts';

const LARGEST_ANSWER = 2 ** 20;
/** A state is read anew when a file that it came from changes, and after this long for what else may have. */
const STATE_MS = 5000;
const USUAL_PORTS = { first: 20_000, count: 10_000 };

export interface Setting extends Pick<Means, 'withProject' | 'root' | 'env'> {
  /** The folder of the page's built files. */
  assets: string;
  only: string | undefined;
}

/** Serves the review page of one project, on loopback. */
export class ReviewServer {
  readonly access = new Access();
  private readonly started = new Date().toISOString();
  private readonly http: Server;
  private readonly scope: Scope;
  private readonly states = new Map<string, { files: Files; until: number; response: Response }>();

  constructor(private readonly setting: Setting) {
    this.scope = { only: setting.only, earlier: new EarlierTexts(setting.root, setting.env) };
    this.http = createServer(async (request, outgoing) => {
      const response = await this.respond(request).catch((error: unknown) =>
        failure(error instanceof Refusal ? 409 : 500, errorMessage(error)),
      );
      const isKnown = response.etag !== undefined && response.etag === request.headers['if-none-match'];
      outgoing.writeHead(isKnown ? 304 : response.status, headersOf(response)).end(isKnown ? undefined : response.body);
    });
  }

  /** Without a port, the project's usual one if it is free: a browser keeps unsent comments by address. */
  async listen(port?: number): Promise<number> {
    const usual = USUAL_PORTS.first + (Number.parseInt(sha256(this.setting.root).slice(0, 8), 16) % USUAL_PORTS.count);
    try {
      return await listenOn(this.http, '127.0.0.1', port ?? usual);
    } catch (error) {
      if (port === undefined) return this.listen(0);
      const cause = errorCode(error) === 'EADDRINUSE' ? 'is in use' : `cannot be used (${errorCode(error)})`;
      throw new Refusal(`Port ${port} ${cause}.`, 'Give another with --port, or leave it out to get a free one.');
    }
  }

  async close(): Promise<void> {
    const closed = once(this.http.close(), 'close');
    this.http.closeAllConnections();
    await closed;
  }

  private async respond(request: IncomingMessage): Promise<Response> {
    if (!isOwnHost(request)) return failure(403, 'The review page answers only at 127.0.0.1 or localhost.');
    const { pathname, searchParams } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const place = { run: searchParams.get('run') ?? undefined, gate: searchParams.get('gate') ?? undefined };
    // The page's own files say nothing of the project, and a sandboxed frame asks for them from no origin.
    const file = request.method === 'GET' && asset(this.setting.assets, pathname);
    if (file) return file;
    if (!isOwnOrigin(request)) return failure(403, 'The review page answers only to itself, not to other sites.');

    switch (`${request.method} ${pathname}`) {
      case 'GET /api/state':
        return this.state(place);
      case 'GET /card': {
        const body = await this.setting.withProject((project) => cardPage(project, place.run ?? ''));
        return body ? { status: 200, type: HTML, body, policy: CARD_POLICY } : failure(404, 'There is no such card.');
      }
      case 'POST /api/access': {
        const secret = this.access.redeem(request);
        return secret
          ? json({ secret })
          : failure(401, 'That link is used up, or is from an earlier `gatewright review`.');
      }
      case 'POST /api/answer':
        return this.answer(request);
      default:
        return failure(404, 'There is no such page.');
    }
  }

  private async state(place: Place): Promise<Response> {
    const { states, setting, scope } = this;
    const key = JSON.stringify(place);
    for (const [other, { until }] of states) if (until < Date.now()) states.delete(other);
    const last = states.get(key);
    if (last?.files.isCurrent()) return last.response;

    const read = () =>
      setting.withProject((project) => ({ files: project.files, state: pageState(project, place, scope) }));
    const first = await read();
    const { files, state } = (await scope.earlier.searchGit()) ? await read() : first;
    const plain = json(state);
    // The port is the same from run to run, and the page learns from a new tag that its secret may be old.
    const response = { ...plain, etag: `"${sha256(this.started + plain.body.toString())}"` };
    states.set(key, { files, until: Date.now() + STATE_MS, response });
    return response;
  }

  private async answer(request: IncomingMessage): Promise<Response> {
    if (!this.access.admits(request))
      return failure(
        401,
        'Nothing was recorded: this browser may only read. Run `gatewright review --no-open` in a terminal, and open its link.',
      );
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of request) {
      size += chunk.length;
      if (size <= LARGEST_ANSWER) chunks.push(chunk);
    }
    if (size > LARGEST_ANSWER)
      return failure(413, 'Nothing was recorded: the comments are longer than 1 MiB. Shorten them.');
    const answer = answerSchema.safeParse(jsonOrNothing(Buffer.concat(chunks).toString())).data;
    if (!answer) return failure(400, 'Nothing was recorded: the answer is malformed. Reload the page.');
    return json({ summary: await this.setting.withProject((project) => recordAnswer(project, answer, this.scope)) });
  }
}
