import { z } from 'zod';
import { once } from '../../base/memo.ts';
import { lazySchema } from '../../base/schema.ts';
import type { Project } from '../../engine/project.ts';
import { CONFIG_FILE } from '../../workspace/config.ts';
import { DEFAULT_VERSION } from './documents/versions.ts';

export const WORKFLOW = 'card';
export const SETTINGS_PLACE = `"${WORKFLOW}" of ${CONFIG_FILE}`;

const settingsSchema = lazySchema(() => {
  const gitName = z.string().regex(/^(?![-.])(?!.*\.\.)[^\s~^:?*[\\+]+$/, 'is no name that git takes');
  return z.strictObject({
    version: z.string().default(DEFAULT_VERSION),
    owner: z.string().min(1).optional(),
    remote: gitName.default('origin'),
    branch: gitName.default('main'),
    /** Where the `docs` folder is served. */
    site_url: z.url({ protocol: /^https?$/ }).optional(),
    wait_seconds: z.number().min(0).max(3600).default(45),
  });
});

/** The `card` part of the config. */
export const cardSettings = once((project: Project) => project.settings(WORKFLOW, settingsSchema));
