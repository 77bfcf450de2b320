import { Refusal } from '../../base/refusal.ts';
import type { Acting, Means } from '../../engine/acting.ts';
import { type Finding, finding, flag } from '../../engine/findings.ts';
import { type Outcome, onward } from '../../engine/outcome.ts';
import type { Project } from '../../engine/project.ts';
import { findingsOf, type Run } from '../../engine/run.ts';
import { evident, survey } from '../../engine/runs.ts';
import type { CitedSource } from '../../engine/workflow.ts';
import { count } from '../../markdown/words.ts';
import { idList } from '../shared/lines.ts';
import { evidenceIn, quotationsOf, verifiedText } from './evidence.ts';
import { isWeb, linkKey } from './links.ts';
import { type Observation, type Observed, REACHES } from './observation.ts';
import type { Target } from './observe.ts';
import { sourceChanged, sourceUnchecked } from './rules.ts';
import { consider, fileHash, keep, observationOf } from './store.ts';

const ALLOW_HOSTS = 'GATEWRIGHT_ALLOW_HOSTS';
const NAMED = 4;

export interface VerifySources {
  run?: string | undefined;
  ids?: number[] | undefined;
}

export function verifySources(project: Project, call: VerifySources): Acting {
  const run = citingRun(project, call.run);
  const all = citedBy(run);
  const unknown = call.ids?.find((id) => !all.some((source) => source.id === id));
  if (unknown !== undefined)
    throw new Refusal(`${run.id} has no source ${unknown}.`, 'Leave `ids` out to verify them all.');
  const sources = all.filter(({ id }) => call.ids?.includes(id) ?? true);
  const targets = targetsOf(project, sources);
  return {
    async act(means) {
      const observed = await look(targets, means);
      return means.withProject((current) => {
        for (const one of observed) keep(current, one);
        return report(current, citingRun(current, run.id), sources, observed);
      });
    },
  };
}

/**
 * For `check --verify`: fetches every source again. The function that it returns makes what was found count for one
 * operation, and says what changed. Nothing is kept.
 */
export async function fetchAgain(means: Means, only: string | undefined): Promise<(project: Project) => Finding[]> {
  const cited = (project: Project): CitedSource[] => survey(project, only).runs.flatMap(citedBy);
  const observed = await look(await means.withProject((project) => targetsOf(project, cited(project))), means);
  return (project) => {
    const sources = cited(project);
    const notices = observed.flatMap(({ observation }) => {
      const source = sources.find(({ links }) => links.includes(observation.link));
      return source ? noticesOf(source, observationOf(project, observation.link), observation) : [];
    });
    for (const one of observed) consider(project, one);
    return notices;
  };
}

function noticesOf(source: CitedSource, before: Observation | undefined, now: Observation): Finding[] {
  if (now.reach === 'not_checked')
    return [
      finding(
        sourceUnchecked,
        flag(source, `${source.name} was not checked: ${now.detail}.`, 'Check again once that has changed.'),
      ),
    ];
  if (!before?.page || !now.page || before.page.hash === now.page.hash) return [];
  const message = `${source.name} has changed since it was verified on ${before.when.slice(0, 10)}.`;
  const fix = 'See that its facts still hold, then have the agent call verify_sources.';
  return [finding(sourceChanged, flag(source, message, fix))];
}

/** An environment that allows these hosts too. */
export function allowingHosts(env: NodeJS.ProcessEnv, hosts: readonly string[]): NodeJS.ProcessEnv {
  return { ...env, [ALLOW_HOSTS]: [env[ALLOW_HOSTS] ?? '', ...hosts].join(',') };
}

async function look(targets: Target[], { env, signal, progress }: Means): Promise<Observed[]> {
  const { observe } = await import('./observe.ts');
  return observe(targets, { allowedHosts: env[ALLOW_HOSTS]?.split(',') ?? [], signal, progress });
}

function citedBy({ workflow, docs }: Run): CitedSource[] {
  return workflow.cited?.(docs) ?? [];
}

function citingRun(project: Project, id: string | undefined): Run {
  const { runs, broken } = survey(project, id);
  const citing = runs.filter((run) => citedBy(run).length > 0);
  const run = evident(citing);
  if (run) return run;
  if (citing.length > 0)
    throw new Refusal(`${citing.length} runs have sources.`, `Pass \`run\`: one of ${idList(citing)}.`);
  const [unread] = broken;
  throw unread
    ? new Refusal(unread.finding.message, unread.finding.fix)
    : new Refusal('There is no source to verify.', 'Register some first.');
}

function targetsOf(project: Project, sources: readonly CitedSource[]): Target[] {
  const targets = new Map<string, Target>();
  for (const { links, quotations } of sources) {
    for (const link of links) {
      const target = targets.get(linkKey(link)) ?? {
        link,
        quotations: [],
        file: isWeb(link) ? undefined : fileAt(project, link),
      };
      target.quotations.push(...quotations.map(({ text }) => text));
      targets.set(linkKey(link), target);
    }
  }
  return [...targets.values()];
}

function fileAt(project: Project, path: string): Target['file'] {
  try {
    const bytes = project.files.read(path);
    return bytes && { bytes, hash: fileHash(project, path) };
  } catch (error) {
    if (error instanceof Refusal) return { failure: error.reason };
    throw error;
  }
}

function report(project: Project, run: Run, sources: CitedSource[], observed: Observed[]): Outcome {
  const evidence = evidenceIn(project);
  const seen = new Map(observed.map(({ observation }) => [linkKey(observation.link), observation]));
  const outcomes = sources.map(({ name, links }) => {
    const [best] = links
      .flatMap((link) => seen.get(linkKey(link)) ?? [])
      .sort((a, b) => REACHES.indexOf(a.reach) - REACHES.indexOf(b.reach));
    return {
      name,
      reach: best?.reach ?? 'not_checked',
      detail: best ? best.detail : 'it names no address and no file of the project',
    };
  });
  const quotations = quotationsOf(citedBy(run)).map(({ by, text, links }) => ({
    by,
    quoted: evidence.quoted(text, links),
  }));
  const reaches = tally(outcomes.map(({ reach }) => reach));

  const reached = Object.entries(reaches).map(([reach, amount]) => `${amount} ${spaced(reach)}`);
  const undecided = outcomes.flatMap(({ name, reach, detail }) =>
    reach === 'not_checked' || reach === 'blocked' ? [`${name} is ${spaced(reach)}: ${detail}.`] : [],
  );
  const placed = quotations.flatMap(({ by, quoted }) => {
    if (quoted?.result === 'found') return [`${by}: found, ${quoted.place}.`];
    return quoted?.result === 'cannot_tell' ? [`${by}: cannot tell, since ${quoted.reason}.`] : [];
  });
  const afterVerifying = run.workflow.rules.flatMap(({ id, example }) => (example.verified ? [id] : []));
  const outcome = onward(run, {
    summary: [
      `Of ${count(sources.length, 'source')}: ${reached.join(', ')}.`,
      verifiedText(evidence, citedBy(run)),
      ...firstFew(undecided, 'that prove nothing either way'),
      ...firstFew(placed, 'quotations'),
    ],
    data: { sources: reaches, quotations: tally(quotations.map(({ quoted }) => quoted?.result ?? 'not_checked')) },
    findings: findingsOf(run).filter(({ rule }) => afterVerifying.includes(rule)),
  });
  // The step's guidance came with the result before this one.
  return outcome.next ? { ...outcome, guide: undefined, hints: [] } : outcome;
}

function tally(values: string[]): Record<string, number> {
  const amounts: Record<string, number> = {};
  for (const value of values) amounts[value] = (amounts[value] ?? 0) + 1;
  return amounts;
}

function firstFew(lines: string[], what: string): string[] {
  return lines.length > NAMED ? [...lines.slice(0, NAMED), `…and ${lines.length - NAMED} more ${what}.`] : lines;
}

function spaced(word: string): string {
  return word.replace('_', ' ');
}
