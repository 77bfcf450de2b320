import { z } from 'zod';
import { Refusal } from '../../../base/refusal.ts';
import { lazySchema, type Parsed } from '../../../base/schema.ts';
import type { Project } from '../../../engine/project.ts';
import { clip } from '../../../markdown/words.ts';
import { siteFrom } from '../../../services/jira/site.ts';
import { CONFIG_FILE } from '../../../workspace/config.ts';
import type { Plan } from '../plan.ts';
import type { Destination } from './journal.ts';

// The site is no setting: a file in the repository must not be able to say where a token goes.
const settingsSchema = lazySchema(() =>
  z.strictObject({
    jira: z
      .strictObject({
        project: z.string().optional(),
        issueType: z.string().optional(),
        fields: z.record(z.string(), z.unknown()).default({}),
      })
      .prefault({}),
  }),
);

export function jiraSettings(project: Project): Parsed<typeof settingsSchema>['jira'] {
  return project.settings('plan', settingsSchema).jira;
}

export interface Wish {
  route?: Destination['route'] | undefined;
  project?: string | undefined;
}

/** What the call leaves out is as it was last time, or as the config says. */
export function destinationOf(project: Project, { journal }: Plan, wish: Wish, env: NodeJS.ProcessEnv): Destination {
  const jira = jiraSettings(project);
  const route = wish.route ?? journal.destination?.route ?? 'rest';
  const site = route === 'rest' ? siteFrom(env).url : undefined;
  const key = (wish.project ?? journal.destination?.project ?? jira.project)?.trim().toUpperCase();
  if (key === undefined || !/^[A-Z][A-Z0-9_]+$/.test(key)) {
    throw new Refusal(
      key === undefined ? 'No Jira project is named.' : `"${clip(key, 40)}" is no Jira project key.`,
      `Ask the person for the key, such as SHOP, and pass it as \`project\`. They can also set plan.jira.project in ${CONFIG_FILE}.`,
    );
  }
  return { route, project: key, site, issueType: jira.issueType, fields: jira.fields };
}
