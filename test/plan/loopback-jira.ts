import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Ajv from 'ajv-draft-04';
import { onTestFinished } from 'vitest';
import { CHECKOUT } from '../support/project.ts';

const schema = JSON.parse(
  readFileSync(`${CHECKOUT}/node_modules/@atlaskit/adf-schema/dist/json-schema/v1/full.json`, 'utf8'),
);
const isAdf = new Ajv({ strict: false }).compile(schema);

export const TOKEN = 'not-a-real-token-4711';
const EPIC_NAME = {
  fieldId: 'customfield_10011',
  name: 'Epic Name',
  required: true,
  schema: { custom: 'com.pyxis.greenhopper.jira:gh-epic-label' },
};

/**
 * A Jira that behaves as Atlassian documents it, with pages of two. Each of `faults` is used once, on the first request
 * that matches its `on`: it answers with `status`, or does the work and then drops the connection or runs `after`.
 */
export async function loopbackJira(edition: 'cloud' | 'data-center') {
  const cloud = edition === 'cloud';
  const context = cloud ? '' : '/jira';
  const api = `${context}/rest/api/${cloud ? 3 : 2}`;
  const authorization = cloud ? `Basic ${btoa(`ada@example.com:${TOKEN}`)}` : `Bearer ${TOKEN}`;
  const standard = ['summary', 'description', 'labels', 'reporter'].map((fieldId) => ({
    fieldId,
    name: fieldId,
    required: /^(summ|rep)/.test(fieldId),
  }));
  const jira = {
    issues: [],
    links: [],
    requests: [],
    faults: [],
    fields: [...standard, ...(cloud ? [] : [EPIC_NAME])],
    /** How many searches miss an issue after it was created. */
    lag: 0,
    expired: false,
    linking: true,
    env: {},
    summaries: () => jira.issues.map(({ fields }) => fields.summary),
    blocks: () =>
      jira.links.map(({ inward, outward }) => `${inward.fields.summary} blocks ${outward.fields.summary}`).sort(),
  };
  let lastId = 100;

  const find = (reference) => jira.issues.find(({ id, key }) => id === reference || key === reference);
  const page = (all, name, start) => ({
    [cloud ? name : 'values']: all.slice(start, start + 2),
    startAt: start,
    total: all.length,
  });
  const faultsOf = ({ summary, description }) => ({
    ...(!(summary?.length <= 255) && { summary: 'Summary must be less than 255 characters.' }),
    ...(!(cloud ? isAdf(description) : typeof description === 'string') && {
      description: 'Operation value is of the wrong format',
    }),
  });

  function search({ jql, fields, startAt = 0, nextPageToken = startAt }) {
    const labels = JSON.parse(`[${/^project = "SEAT" AND labels in \((.*)\) ORDER BY created ASC$/.exec(jql)[1]}]`);
    const hits = jira.issues.filter(
      (issue) => issue.unseen-- <= 0 && issue.fields.labels.some((label) => labels.includes(label)),
    );
    const start = Number(nextPageToken);
    const issues = hits
      .slice(start, start + 2)
      .map(({ id, key, fields: { labels } }) => (fields ? { id, key, fields: { labels } } : { id }));
    return cloud
      ? { issues, ...(start + 2 < hits.length && { nextPageToken: String(start + 2) }) }
      : { issues, startAt, total: hits.length };
  }

  function create({ fields }) {
    const lacking = jira.fields.filter(
      ({ fieldId, required }) => required && fieldId !== 'reporter' && !fields[fieldId],
    );
    const errors = {
      ...faultsOf(fields),
      ...Object.fromEntries(lacking.map(({ fieldId }) => [fieldId, 'is required'])),
    };
    if (Object.keys(errors).length > 0 || fields.issuetype.id !== '3') return [400, { errorMessages: [], errors }];
    const [id, key] = [String(++lastId), `${fields.project.key}-${lastId}`];
    jira.issues.push({ id, key, fields, unseen: jira.lag });
    return [201, { id, key }];
  }

  function answer(method, path, start, body) {
    const [, resource, reference] = path.split('/');
    const route = `${method} ${path}`;
    if (route === 'GET /myself') return [200, cloud ? { accountId: '1' } : { name: 'ada' }];
    if (route === `POST ${cloud ? '/search/jql' : '/search'}`) return [200, search(body)];
    if (route === 'GET /issue/createmeta/SEAT/issuetypes')
      return [
        200,
        page(
          ['Bug', 'Story', 'Epic'].map((name, at) => ({ id: String(at + 1), name })),
          'issueTypes',
          start,
        ),
      ];
    if (route === 'GET /issue/createmeta/SEAT/issuetypes/3') return [200, page(jira.fields, 'fields', start)];
    if (route === 'POST /issue') return create(body);
    if (route === 'GET /issueLinkType' && jira.linking)
      return [200, { issueLinkTypes: [{ name: 'Blocks', inward: 'is blocked by', outward: 'blocks' }] }];
    if (route === 'POST /issueLink') {
      jira.links.push({
        id: String(++lastId),
        inward: find(body.inwardIssue.key),
        outward: find(body.outwardIssue.key),
      });
      return [201];
    }
    if (method === 'DELETE' && resource === 'issueLink') {
      jira.links = jira.links.filter(({ id }) => id !== reference);
      return [204];
    }
    const issue = resource === 'issue' && find(reference);
    if (!issue) return [404, { errorMessages: ['It does not exist, or you may not see it.'], errors: {} }];
    if (method === 'PUT') {
      if (Object.keys(faultsOf(body.fields)).length > 0) return [400, { errors: faultsOf(body.fields) }];
      Object.assign(issue.fields, body.fields);
      return [204];
    }
    const issuelinks = jira.links.flatMap(({ id, inward, outward }) => {
      const other =
        outward === issue
          ? { inwardIssue: { id: inward.id } }
          : inward === issue && { outwardIssue: { id: outward.id } };
      return other ? [{ id, type: { name: 'Blocks' }, ...other }] : [];
    });
    return [200, { id: issue.id, key: issue.key, fields: { labels: issue.fields.labels, issuelinks } }];
  }

  const server = createServer(async (request, response) => {
    const url = new URL(request.url, 'http://jira');
    const path = url.pathname.replace(api, '');
    const body = JSON.parse((await text(request)) || 'null');
    const route = `${request.method} ${path}`;
    const reply = (status, json?, headers = {}) =>
      response.writeHead(status, headers).end(json && JSON.stringify(json));
    jira.requests.push({ route, at: Date.now() });
    if (jira.expired || request.headers.authorization !== authorization)
      return reply(200, { issues: [] }, { 'X-Seraph-LoginReason': 'AUTHENTICATED_FAILED' });

    const index = jira.faults.findIndex(({ on }) => on === route);
    const [fault] = index < 0 ? [] : jira.faults.splice(index, 1);
    if (fault?.status) return reply(fault.status, fault.body, fault.headers);
    const [status, json] = answer(request.method, path, Number(url.searchParams.get('startAt')), body);
    fault?.after?.();
    return fault?.drop ? request.socket.destroy() : reply(status, json);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  jira.env = {
    JIRA_BASE_URL: `http://127.0.0.1:${server.address().port}${context}`,
    GATEWRIGHT_JIRA_WAIT_MS: '5',
    ...(cloud ? { JIRA_EMAIL: 'ada@example.com', JIRA_API_TOKEN: TOKEN } : { JIRA_PAT: TOKEN }),
  };
  return jira;
}
