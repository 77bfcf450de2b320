import { z } from 'zod';
import { lazySchema, type Parsed } from '../../../base/schema.ts';
import type { Project } from '../../../engine/project.ts';
import { runFolder } from '../../../engine/run-file.ts';

export const ROUTES = ['rest', 'mcp', 'csv'] as const;

const destinationSchema = lazySchema(() =>
  z.object({
    route: z.enum(ROUTES),
    project: z.string(),
    /** Known only on the REST route. It is shown to the person, and never used as an address. */
    site: z.string().optional(),
    issueType: z.string().optional(),
    fields: z.record(z.string(), z.unknown()).default({}),
  }),
);

const entrySchema = lazySchema(() =>
  z.object({
    label: z.string(),
    project: z.string(),
    site: z.string().optional(),
    /** `sent`: a create went out, and its result is not known. `doubted`: nor can the issue be found. */
    state: z.enum(['sent', 'doubted']).optional(),
    /** Outlives a move to another project, which the key does not. */
    id: z.string().optional(),
    key: z.string().optional(),
    /** Of the content that was last sent. */
    hash: z.string().optional(),
    /** How often it was in doubt. */
    doubts: z.number().default(0),
    /** The ids of the issues that an export linked as its blockers. Only those links are ever removed. */
    blockers: z.array(z.string()).default([]),
  }),
);

const journalSchema = lazySchema(() =>
  z.object({
    destination: destinationSchema().optional(),
    entries: z.array(entrySchema()).default([]),
  }),
);

export type Destination = Parsed<typeof destinationSchema>;
export type Entry = Parsed<typeof entrySchema>;

/** Where a plan's epics are to go, and what has become of each. */
export type Journal = Parsed<typeof journalSchema>;

function journalPath(run: string): string {
  return `${runFolder(run)}/jira.json`;
}

export function readJournal(project: Project, run: string): Journal {
  return project.readJson(journalPath(run), journalSchema) ?? { entries: [] };
}

export function setDestination(project: Project, run: string, destination: Destination): void {
  project.writeJson(journalPath(run), { destination, entries: readJournal(project, run).entries });
}

/** An entry or a destination without a site is taken to mean the same one as the other. */
export function entriesAt({ entries }: Journal, destination: Destination | undefined): Map<string, Entry> {
  const isThere = ({ project, site }: Entry): boolean =>
    project === destination?.project && (!site || !destination.site || site === destination.site);
  return new Map(entries.filter(isThere).map((entry) => [entry.label, entry]));
}

export function updateEntry(
  project: Project,
  run: string,
  at: Destination,
  label: string,
  change: Partial<Entry>,
): void {
  const journal = readJournal(project, run);
  const old = entriesAt(journal, at).get(label);
  const entry = entrySchema().parse({ ...old, label, project: at.project, site: at.site ?? old?.site, ...change });
  const entries = old ? journal.entries.map((one) => (one === old ? entry : one)) : [...journal.entries, entry];
  project.writeJson(journalPath(run), { ...journal, entries });
}
