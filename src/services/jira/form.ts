import { z } from 'zod';
import { JiraError } from './errors.ts';
import type { Http } from './http.ts';

/** What a user says about the epics that are to be made. */
export interface Target {
  project: string;
  issueType?: string | undefined;
  fields: Record<string, unknown>;
}

/** What one project needs in order to create an epic. */
export interface Form {
  fields: Record<string, unknown>;
  /** The id of the Epic Name field, which differs from site to site. */
  epicName: string | undefined;
}

const typeSchema = z.object({ id: z.string(), name: z.string(), hierarchyLevel: z.number().optional() });
const fieldSchema = z.object({
  fieldId: z.string(),
  name: z.string(),
  required: z.boolean(),
  hasDefaultValue: z.boolean().optional(),
  schema: z.object({ custom: z.string().optional() }).optional(),
  allowedValues: z.array(z.object({ value: z.string().optional(), name: z.string().optional() }).catch({})).optional(),
});

/** Jira fills in the reporter, though it calls the field required. */
const SUPPLIED = ['project', 'issuetype', 'summary', 'description', 'labels', 'reporter'];

/** Cloud names the list after what it holds, and Data Center calls it `values`. */
async function allPages<T>(http: Http, path: string, item: z.ZodType<T>): Promise<T[]> {
  const list = z.array(item).optional();
  const answer = z.object({ total: z.number(), issueTypes: list, fields: list, values: list });
  const all: T[] = [];
  for (;;) {
    const page = await http.send({ method: 'GET', path: `${path}?startAt=${all.length}`, answer });
    const items = page.issueTypes ?? page.fields ?? page.values ?? [];
    all.push(...items);
    if (items.length === 0 || all.length >= page.total) return all;
  }
}

/** Asks Jira what an epic needs there, and says what is missing before anything is created. */
export async function readForm(http: Http, { project, issueType, fields }: Target): Promise<Form> {
  const path = `/issue/createmeta/${encodeURIComponent(project)}/issuetypes`;
  const types = await allPages(http, path, typeSchema);
  const type =
    types.find(({ name }) => name.toLowerCase() === (issueType ?? 'epic').toLowerCase()) ??
    types.find(({ hierarchyLevel }) => hierarchyLevel === 1 && issueType === undefined);
  if (!type) {
    const offered = http.quote(types.map(({ name }) => name).join(', ')) || 'none that this account may create';
    throw new JiraError(
      `Project ${project} has no issue type "${issueType ?? 'Epic'}". It has ${offered}.`,
      'Set plan.jira.issueType in the config.',
    );
  }

  const known = await allPages(http, `${path}/${encodeURIComponent(type.id)}`, fieldSchema);
  const epicName = known.find(({ schema }) => schema?.custom?.endsWith('gh-epic-label'))?.fieldId;
  if (!known.some(({ fieldId }) => fieldId === 'labels'))
    throw new JiraError(
      `Epics in ${project} cannot be given labels, by which an export finds them again.`,
      'Have Labels added to the create screen.',
    );
  const missing = known.filter(
    ({ fieldId, required, hasDefaultValue }) =>
      required && !hasDefaultValue && ![...SUPPLIED, epicName].includes(fieldId) && !(fieldId in fields),
  );
  if (missing.length > 0) {
    const described = missing.map(({ fieldId, name, allowedValues = [] }) => {
      const values = allowedValues.slice(0, 5).flatMap((one) => one.value ?? one.name ?? []);
      return `${name} (${fieldId}${values.length > 0 ? `, one of ${values.join(', ')}` : ''})`;
    });
    throw new JiraError(
      `Project ${project} requires ${http.quote(described.join('; '))}.`,
      'Ask the person for each value, and set it by its id under plan.jira.fields in .gatewright/config.json; an option is {"value": "…"}.',
    );
  }
  return { fields: { ...fields, project: { key: project }, issuetype: { id: type.id } }, epicName };
}
