import { z } from 'zod';
import { JiraError, Unconfirmed } from './errors.ts';
import { type Form, readForm, type Target } from './form.ts';
import { Http, TRIES } from './http.ts';
import type { Site } from './site.ts';
import { type Content, toAdf, toWiki } from './text.ts';

const LABELS_A_QUERY = 50;

const referenceSchema = z.object({ id: z.string().regex(/^\d+$/), key: z.string().regex(/^[A-Za-z]\w*-\d+$/) });
const issueSchema = referenceSchema.extend({
  fields: z.object({
    labels: z.array(z.string()).default([]),
    issuelinks: z
      .array(
        z.object({
          id: z.string(),
          type: z.object({ name: z.string() }),
          inwardIssue: z.object({ id: z.string() }).optional(),
        }),
      )
      .default([]),
  }),
});
const pageSchema = z.object({
  issues: z.array(issueSchema),
  nextPageToken: z.string().nullish(),
  total: z.number().optional(),
});
const linkTypesSchema = z.object({ issueLinkTypes: z.array(z.object({ name: z.string(), outward: z.string() })) });

export type Reference = z.infer<typeof referenceSchema>;

export interface Known extends Reference {
  labels: string[];
  /** The links that point at it. */
  links: { id: string; type: string; blocker: string }[];
}

/** What an export needs of Jira, alike for Cloud and Data Center. */
export class Jira {
  private readonly http: Http;
  private readonly isCloud: boolean;

  constructor(site: Site, signal: AbortSignal) {
    this.http = new Http(site, signal);
    this.isCloud = site.edition === 'cloud';
  }

  close(): Promise<void> {
    return this.http.close();
  }

  /** Comes first, because a search with a dead token succeeds and finds nothing. */
  async checkLogin(): Promise<void> {
    const answer = z.union([z.object({ accountId: z.string() }), z.object({ name: z.string() })]);
    await this.http.send({ method: 'GET', path: '/myself', answer });
  }

  form(target: Target): Promise<Form> {
    return readForm(this.http, target);
  }

  /** Throws `Unconfirmed` where it may have succeeded. */
  create({ fields, epicName }: Form, content: Content, label: string): Promise<Reference> {
    const labels = [...(z.array(z.string()).safeParse(fields.labels).data ?? []), label];
    const body = {
      fields: { ...(epicName && { [epicName]: content.summary }), ...fields, ...this.written(content), labels },
    };
    return this.http.send({ method: 'POST', path: '/issue', body, answer: referenceSchema, once: true });
  }

  async update(id: string, content: Content): Promise<void> {
    await this.http.send({
      method: 'PUT',
      path: `/issue/${id}`,
      body: { fields: this.written(content) },
      answer: z.unknown(),
    });
  }

  async read(idOrKey: string): Promise<Known | undefined> {
    const path = `/issue/${encodeURIComponent(idOrKey)}?fields=labels,issuelinks`;
    const issue = await this.http.send({ method: 'GET', path, answer: issueSchema }).catch(unlessAbsent);
    if (!issue) return undefined;
    const links = issue.fields.issuelinks.flatMap(({ id, type, inwardIssue }) =>
      inwardIssue ? [{ id, type: type.name, blocker: inwardIssue.id }] : [],
    );
    return { id: issue.id, key: issue.key, labels: issue.fields.labels, links };
  }

  /** The oldest issue with each label: a clone that someone made in Jira has the label too. */
  async findByLabels(labels: readonly string[], project: string): Promise<Map<string, Reference>> {
    const found = new Map<string, Reference>();
    for (let start = 0; start < labels.length; start += LABELS_A_QUERY) {
      const some = labels.slice(start, start + LABELS_A_QUERY).map((label) => JSON.stringify(label));
      const jql = `project = ${JSON.stringify(project)} AND labels in (${some.join(', ')}) ORDER BY created ASC`;
      for await (const { id, key, fields } of this.search(jql))
        for (const label of fields.labels) if (!found.has(label)) found.set(label, { id, key });
    }
    return found;
  }

  /** Searches with growing waits, since the index lags behind a create. */
  async awaitLabel(label: string, project: string): Promise<Reference | undefined> {
    for (let attempt = 1; attempt <= TRIES; attempt++) {
      await this.http.backOff(attempt);
      const found = (await this.findByLabels([label], project)).get(label);
      if (found) return found;
    }
    return undefined;
  }

  /** The name of the link type that means "blocks", or nothing where there is none or linking is off. */
  async blocksType(): Promise<string | undefined> {
    const types = await this.http
      .send({ method: 'GET', path: '/issueLinkType', answer: linkTypesSchema })
      .catch(unlessAbsent);
    return types?.issueLinkTypes.find(({ name, outward }) => /^blocks$/i.test(name) || /^blocks$/i.test(outward))?.name;
  }

  async link(type: string, blocker: Reference, blocked: Reference): Promise<void> {
    // Jira's naming reads backwards: the inward issue is the one that blocks.
    const body = { type: { name: type }, inwardIssue: { key: blocker.key }, outwardIssue: { key: blocked.key } };
    for (let attempt = 1; ; attempt++) {
      try {
        await this.http.send({ method: 'POST', path: '/issueLink', body, answer: z.unknown(), once: true });
        return;
      } catch (error) {
        if (!(error instanceof Unconfirmed) || attempt === TRIES) throw error;
      }
      await this.http.backOff(attempt);
      if ((await this.read(blocked.id))?.links.some((link) => link.type === type && link.blocker === blocker.id))
        return;
    }
  }

  async unlink(id: string): Promise<void> {
    await this.http
      .send({ method: 'DELETE', path: `/issueLink/${encodeURIComponent(id)}`, answer: z.unknown() })
      .catch(unlessAbsent);
  }

  /** Cloud pages by a token, and its pages may be short. Data Center pages by position. */
  private async *search(jql: string): AsyncGenerator<z.infer<typeof issueSchema>> {
    const path = this.isCloud ? '/search/jql' : '/search';
    let position: object = {};
    for (let startAt = 0; ; ) {
      const body = { jql, fields: ['labels'], maxResults: 100, ...position };
      const page = await this.http.send({ method: 'POST', path, body, answer: pageSchema });
      const { issues, nextPageToken, total = 0 } = page;
      yield* issues;
      startAt += issues.length;
      const hasMore = this.isCloud ? nextPageToken : issues.length > 0 && startAt < total;
      if (!hasMore) return;
      position = this.isCloud ? { nextPageToken } : { startAt };
    }
  }

  private written({ summary, description }: Content): Record<string, unknown> {
    return { summary, description: this.isCloud ? toAdf(description) : toWiki(description) };
  }
}

function unlessAbsent(error: unknown): undefined {
  if (error instanceof JiraError && error.status === 404) return undefined;
  throw error;
}
