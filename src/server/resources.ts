import {
  type ReadResourceResult,
  type Resource,
  ResourceNotFoundError,
  type ResourceTemplateType,
} from '@modelcontextprotocol/server';
import { unlessRefused } from '../base/refusal.ts';
import { runFiles } from '../engine/inspect.ts';
import { survey } from '../engine/runs.ts';
import { isMarkdown } from '../markdown/document.ts';
import type { Session } from './session.ts';

const mimeType = 'text/markdown';

export const RESOURCE_TEMPLATES: ResourceTemplateType[] = [
  { name: 'spec', uriTemplate: 'gatewright://spec/{workflow}/{layer}', description: 'A layer of a method', mimeType },
  {
    name: 'template',
    uriTemplate: 'gatewright://templates/{workflow}/{name}',
    description: 'A document’s template, the project’s own if it has one',
    mimeType,
  },
  {
    name: 'registry',
    uriTemplate: 'gatewright://registries/{workflow}/{name}',
    description: 'A list that a workflow keeps',
    mimeType,
  },
  { name: 'rule', uriTemplate: 'gatewright://rules/{rule}', description: 'Why a rule exists, with examples', mimeType },
  {
    name: 'document',
    uriTemplate: 'gatewright://runs/{run}/{+path}',
    description: 'A document of a run, by its path in the project',
    mimeType,
  },
];

interface RunDocument extends Resource {
  path: string;
}

async function runDocuments(session: Session): Promise<RunDocument[]> {
  const listing = session.withProject((project) =>
    survey(project).runs.flatMap(({ id, workflow, docs }) =>
      runFiles(workflow, docs)
        .filter((path) => isMarkdown(path) && project.document(path))
        .map((path) => ({
          name: `${id}: ${path}`,
          path,
          mimeType,
          uri: `gatewright://runs/${[id, ...path.split('/')].map(encodeURIComponent).join('/')}`,
        })),
    ),
  );
  // The guides are of use without a project too. A tool call says what is wrong with it.
  return (await unlessRefused(listing)) ?? [];
}

export async function listResources(session: Session): Promise<Resource[]> {
  const guides = (await session.library()).guides.filter(({ name }) => !name.startsWith('rules/'));
  const documents = await runDocuments(session);
  return [
    ...guides.map(({ name, uri, description }) => ({ name, uri, description, mimeType })),
    ...documents.map(({ name, uri }) => ({ name, uri, mimeType })),
  ];
}

export async function readResource(session: Session, uri: string): Promise<ReadResourceResult> {
  const text = await textOf(session, uri);
  if (text === undefined) throw new ResourceNotFoundError(uri);
  return { contents: [{ uri, mimeType, text }] };
}

async function textOf(session: Session, uri: string): Promise<string | undefined> {
  const library = await session.library();
  const guide = library.guides.find((one) => one.uri === uri);
  if (guide) return guide.inProject ? session.withProject((project) => library.text(guide, project)) : guide.text;
  const document = (await runDocuments(session)).find((one) => one.uri === uri || decodeURIComponent(one.uri) === uri);
  return document && session.withProject((project) => project.document(document.path)?.text);
}

/** The values that one variable of a URI template has among the resources, given the others that are filled in. */
export async function templateValues(
  session: Session,
  uriTemplate: string,
  variable: string,
  filled: Record<string, string>,
): Promise<string[]> {
  if (!RESOURCE_TEMPLATES.some((template) => template.uriTemplate === uriTemplate)) return [];
  const pattern = new RegExp(
    `^${uriTemplate.replace(/\{(\+?)(\w+)\}/g, (_, slashes, name) => `(?<${name}>${slashes ? '.+' : '[^/]+'})`)}$`,
  );
  const resources = uriTemplate.includes('/runs/') ? await runDocuments(session) : (await session.library()).guides;
  const matches = resources
    .map(({ uri }) => pattern.exec(decodeURIComponent(uri))?.groups)
    .filter((values) => values !== undefined);
  const fitting = matches.filter((values) =>
    Object.entries(filled).every(([name, value]) => name === variable || values[name] === value),
  );
  return [...new Set(fitting.flatMap((values) => values[variable] ?? []))];
}
