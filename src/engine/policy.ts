import { once } from '../base/memo.ts';
import { type Config, FINGERPRINT } from '../workspace/config.ts';
import type { Project } from './project.ts';
import { fingerprint, publicKeyOf } from './signature.ts';
import { START, type Workflow } from './workflow.ts';

export type Route = 'dialog' | 'terminal' | 'page';

/** Who may decide on a gate, and how, as the config has it. */
export interface Policy {
  /** As the config lists them: names and fingerprints. Absent where anybody may decide. */
  approvers: string[] | undefined;
  keys: string[] | undefined;
  /** Whether an approval may be given in a client's dialog. */
  dialog: boolean;
}

/** A gate of a run. Without one, a question of the agent's. */
export interface Matter {
  run?: string | undefined;
  gate?: string | undefined;
}

export function policyOf(project: Project, { run, gate }: Matter): Policy {
  const { general, byGate } = policies(project);
  return byGate.get(`${workflowOf(project, run)?.id}/${gate}`) ?? general;
}

export function workflowOf({ surroundings }: Project, run: string | undefined): Workflow | undefined {
  return run === undefined
    ? undefined
    : surroundings.workflows.find(({ id, runPrefix = `${id}:` }) => run === id || run.startsWith(runPrefix));
}

export function admitsKey({ keys }: Policy, key: string): boolean {
  return keys?.includes(key) ?? true;
}

export function admitsRoute({ dialog }: Policy, route: string): boolean {
  return dialog || route === 'terminal' || route === 'page';
}

/** Whether the person at this machine may approve, by that route. Their key is read only where it matters. */
export function mayDecide(project: Project, matter: Matter, route: Route): boolean {
  const policy = policyOf(project, matter);
  return admitsRoute(policy, route) && (!policy.keys || admitsKey(policy, ownKey(project)));
}

export const ownKey = once((project: Project) => fingerprint(publicKeyOf(project.surroundings.identity().key)));

/** The config's name for a key. Unlike the name in a record, the signer does not choose it. */
export function nameOfKey({ config }: Project, key: string): string | undefined {
  return Object.entries(config.people).find(([, keys]) => keys.includes(key))?.[0];
}

export function approversText({ approvers }: Policy): string {
  return approvers?.map((one) => (FINGERPRINT.test(one) ? `key ${one}` : one)).join(' or ') ?? 'a person';
}

/** Every gate as the config names it: `plan/coverage`, since two workflows may share an id. */
export function gateNames({ surroundings }: Project): string[] {
  return surroundings.workflows.flatMap(({ id, stages }) =>
    [START, ...stages.flatMap((stage) => (stage.kind === 'gate' ? [stage.id] : []))].map((gate) => `${id}/${gate}`),
  );
}

/** Refuses a name that means nothing: the team would believe a gate guarded that is not. */
export const policies = once((project: Project): { general: Policy; byGate: Map<string, Policy> } => {
  const { config } = project;
  const byGate = Object.entries(config.gates).map(([name, { approvers, dialog }]): [string, Policy] => {
    checkGateName(project, name);
    checkApprovers(project, ['gates', name], approvers);
    return [name, policyFor(config, approvers ?? config.approvers, dialog)];
  });
  checkApprovers(project, [], config.approvers);
  return { general: policyFor(config, config.approvers, true), byGate: new Map(byGate) };
});

function policyFor({ people }: Config, approvers: string[] | undefined, dialog: boolean): Policy {
  const named = new Map(Object.entries(people));
  return { approvers, keys: approvers?.flatMap((one) => named.get(one) ?? one), dialog };
}

function checkGateName(project: Project, name: string): void {
  const known = gateNames(project);
  if (known.includes(name)) return;
  const meant = known.filter((other) => other.endsWith(`/${name}`));
  const fix = meant.length > 0 ? `Name its workflow too: ${meant.join(' or ')}.` : `The gates are ${known.join(', ')}.`;
  throw project.configFault(['gates', name], `sets "${name}", which is no gate`, fix);
}

function checkApprovers(project: Project, within: string[], approvers: string[] = []): void {
  const { people } = project.config;
  const unknown = approvers.find((one) => !Object.hasOwn(people, one) && !FINGERPRINT.test(one));
  if (unknown === undefined) return;
  throw project.configFault(
    [...within, 'approvers', approvers.indexOf(unknown)],
    `lists the approver "${unknown}", which is neither a name in \`people\` nor a key's fingerprint`,
    'Correct it, or add the person to `people` with the fingerprint that `gatewright whoami` shows them.',
  );
}
