import type { Means } from '../../../engine/acting.ts';
import type { Jira, Known, Reference } from '../../../services/jira/client.ts';
import { JiraError, Unconfirmed } from '../../../services/jira/errors.ts';
import type { Form } from '../../../services/jira/form.ts';
import type { Epic } from '../documents/epics.ts';
import type { Issue } from './issues.ts';
import { type Destination, type Entry, entriesAt, readJournal, updateEntry } from './journal.ts';

const ASK_AGAIN = 'Call plan_export_epics again: it searches once more, and asks the person before it creates another.';

/** One pass over the epics, on the REST route. Each create is in the journal before it is sent. */
export class Sync {
  readonly done: Record<'created' | 'updated' | 'unchanged', string[]> = { created: [], updated: [], unchanged: [] };
  readonly links = { added: 0, removed: 0 };
  readonly notes: string[] = [];
  private readonly placed = new Map<Epic, Known>();
  private form: Form | undefined;

  constructor(
    private readonly jira: Jira,
    private readonly means: Means,
    private readonly run: string,
    private readonly destination: Destination,
  ) {}

  /** Logs in, does the work and hangs up. A failure is returned, since what was done before it counts. */
  async session(work: () => Promise<void>): Promise<JiraError | undefined> {
    try {
      await this.jira.checkLogin();
      await work();
      return undefined;
    } catch (error) {
      if (error instanceof JiraError) return error;
      throw error;
    } finally {
      await this.jira.close();
    }
  }

  async all(issues: readonly Issue[]): Promise<void> {
    const own = issues.filter(({ change }) => change !== 'foreign');
    // The journal may be missing or behind: after an import, or in a clone that it was never pushed to.
    const unplaced = own.flatMap(({ epic, key }) => (key ? [] : [epic.label]));
    const found = await this.jira.findByLabels(unplaced, this.destination.project);
    for (const [index, issue] of own.entries()) {
      await this.means.progress(`Epic ${index + 1} of ${own.length}`);
      this.placed.set(issue.epic, await this.place(issue, found.get(issue.epic.label)));
    }
    if (!own.some(({ blockers, entry }) => blockers.length > 0 || entry?.blockers.length)) return;
    const type = await this.jira.blocksType();
    if (type === undefined) this.notes.push('No links were made: this Jira has linking off, or no "Blocks" link type.');
    else for (const issue of own) await this.link(issue, type);
  }

  /** Clears the doubt about each create that a search finds by now, so the person need not be asked. */
  async lookForDoubted(entries: readonly Entry[]): Promise<void> {
    const labels = entries.map(({ label }) => label);
    const found = await this.jira.findByLabels(labels, this.destination.project);
    for (const { label, doubts } of entries) {
      const hit = found.get(label);
      if (hit) await this.record(label, { ...hit, state: undefined, doubts: doubts - 1 });
    }
  }

  private async place(issue: Issue, found: Reference | undefined): Promise<Known> {
    const { epic, entry } = issue;
    const reference = entry?.id ?? entry?.key ?? found?.id;
    if (reference !== undefined) return this.revise(issue, reference);
    if (entry?.state === 'sent')
      return this.revise(issue, (await this.recover(issue, 'An earlier export was cut off')).id);

    this.form ??= await this.jira.form(this.destination);
    await this.claim(issue);
    const created = await this.jira.create(this.form, issue, epic.label).catch(async (error: unknown) => {
      if (error instanceof Unconfirmed) return this.recover(issue, error.cause);
      // Jira said no, or never got the request, so there is nothing to look for later.
      if (error instanceof JiraError) await this.record(epic.label, { state: undefined });
      throw error;
    });
    await this.record(epic.label, { ...created, state: undefined });
    this.done.created.push(`${epic.id} ${created.key}`);
    return { ...created, labels: [epic.label], links: [] };
  }

  private async revise(issue: Issue, reference: string): Promise<Known> {
    const { epic, entry, hash } = issue;
    const known = await this.jira.read(reference);
    if (!known) throw await this.doubt(issue, `${entry?.key ?? epic.id} was deleted, or this account cannot see it.`);
    if (!entry?.id && !known.labels.includes(epic.label)) {
      throw new JiraError(
        `${known.key} is recorded as ${epic.id}, but lacks the label ${epic.label}, so it was left alone.`,
        'Add that label in Jira, or record the right key with `keys`.',
      );
    }
    if (entry?.hash !== hash) await this.jira.update(known.id, issue);
    this.done[entry?.hash === hash ? 'unchanged' : 'updated'].push(`${epic.id} ${known.key}`);
    await this.record(epic.label, { id: known.id, key: known.key, hash, state: undefined });
    return known;
  }

  /** Another export of this plan may be under way. Only one of them gets to send the create. */
  private claim({ epic, entry, hash }: Issue): Promise<void> {
    return this.means.withProject((project) => {
      const now = entriesAt(readJournal(project, this.run), this.destination).get(epic.label);
      if (JSON.stringify(now) !== JSON.stringify(entry))
        throw new JiraError(
          `Another export has taken up ${epic.id}.`,
          'Let it finish, then call plan_export_epics again.',
        );
      updateEntry(project, this.run, this.destination, epic.label, { state: 'sent', hash });
    });
  }

  private async recover(issue: Issue, cause: string): Promise<Reference> {
    await this.means.progress(`Looking for ${issue.epic.id} in Jira`);
    const found = await this.jira.awaitLabel(issue.epic.label, this.destination.project);
    if (found) return found;
    throw await this.doubt(
      issue,
      `${cause} while creating ${issue.epic.id}. No search finds it, but search can lag by minutes.`,
    );
  }

  private async doubt({ epic, entry }: Issue, reason: string): Promise<JiraError> {
    await this.record(epic.label, {
      state: 'doubted',
      id: undefined,
      key: undefined,
      doubts: (entry?.doubts ?? 0) + 1,
    });
    return new JiraError(reason, ASK_AGAIN);
  }

  private async link({ epic, blockers, entry }: Issue, type: string): Promise<void> {
    const blocked = this.placed.get(epic);
    if (!blocked) return;
    const wanted: Known[] = [];
    for (const blocker of blockers) {
      const known = this.placed.get(blocker) ?? (await this.jira.read(blocker.key ?? ''));
      if (known) wanted.push(known);
      else this.notes.push(`${epic.id} is not linked to ${blocker.key}, which Jira does not show.`);
    }
    const existing = blocked.links.filter((link) => link.type === type);
    const missing = wanted.filter(({ id }) => !existing.some(({ blocker }) => blocker === id));
    const isWanted = (id: string): boolean => wanted.some((known) => known.id === id);
    const obsolete = existing.filter(({ blocker }) => entry?.blockers.includes(blocker) && !isWanted(blocker));
    if (missing.length + obsolete.length === 0) return;

    await this.means.progress(`Linking ${epic.id}`);
    for (const { id } of obsolete) await this.jira.unlink(id);
    const ours = new Set([...(entry?.blockers.filter(isWanted) ?? []), ...missing.map(({ id }) => id)]);
    await this.record(epic.label, { blockers: [...ours] });
    for (const blocker of missing) await this.jira.link(type, blocker, blocked);
    this.links.added += missing.length;
    this.links.removed += obsolete.length;
  }

  private record(label: string, change: Partial<Entry>): Promise<void> {
    return this.means.withProject((project) => updateEntry(project, this.run, this.destination, label, change));
  }
}
