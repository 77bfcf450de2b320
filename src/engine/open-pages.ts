import { z } from 'zod';
import { isRunning } from '../base/processes.ts';
import { readable } from '../base/refusal.ts';
import { lazySchema, type Parsed } from '../base/schema.ts';
import { LOCAL_FOLDER } from '../workspace/root.ts';
import type { Project } from './project.ts';

// A review page on which a person can decide says so here, so that a gate call knows that waiting is worth it.
const PAGES = `${LOCAL_FOLDER}/pages`;
const pageSchema = lazySchema(() =>
  z.object({ pid: z.number().int().positive(), port: z.number().int(), run: z.string().optional() }),
);

type OpenPage = Parsed<typeof pageSchema>;

/** It holds no secret: with this alone the page can be read, and nothing decided. */
export function pageAddress(port: number): string {
  return `http://127.0.0.1:${port}/`;
}

export function announcePage(project: Project, page: OpenPage): void {
  for (const name of project.files.names(PAGES)) if (!livePage(project, name)) project.files.remove(`${PAGES}/${name}`);
  project.writeJson(`${PAGES}/${page.pid}.json`, page);
}

export function withdrawPage(project: Project, pid: number): void {
  project.files.remove(`${PAGES}/${pid}.json`);
}

/** The address of an open page that shows this run. */
export function openPageFor(project: Project, run: string | undefined): string | undefined {
  const page = project.files
    .names(PAGES)
    .map((name) => livePage(project, name))
    .find((one) => one && (one.run === undefined || one.run === run));
  return page && pageAddress(page.port);
}

/** A page that was killed leaves its file behind. */
function livePage(project: Project, name: string): OpenPage | undefined {
  const page = readable(() => project.readJson(`${PAGES}/${name}`, pageSchema));
  return page && isRunning(page.pid) ? page : undefined;
}
