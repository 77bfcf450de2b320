import { Refusal } from '../base/refusal.ts';
import { admitsKey, gateNames, nameOfKey, ownKey, policies } from '../engine/policy.ts';
import type { Project } from '../engine/project.ts';
import { oneLine } from '../markdown/words.ts';
import { CONFIG_FILE } from '../workspace/config.ts';

export interface WhoamiReport {
  /** The name that goes into records. */
  who: string;
  key: string;
  /** The name that the config gives the key. */
  person?: string | undefined;
  gates: { gate: string; decides: boolean; dialog: boolean }[];
  /** Why the config could not be read. The key is given all the same, since it may be what the config lacks. */
  fault?: string;
}

export function whoamiReport(project: Project): WhoamiReport {
  const own = { who: project.surroundings.identity().name, key: ownKey(project) };
  try {
    const { general, byGate } = policies(project);
    const gates = gateNames(project).map((gate) => {
      const policy = byGate.get(gate) ?? general;
      return { gate, decides: admitsKey(policy, own.key), dialog: policy.dialog };
    });
    return { ...own, person: nameOfKey(project, own.key), gates };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...own, gates: [], fault: error.message };
  }
}

export function whoamiText({ who, key, person, gates, fault }: WhoamiReport): string {
  const listed = (lead: string, some: typeof gates): string[] =>
    some.length > 0 ? [`${lead}: ${some.map(({ gate }) => gate).join(', ')}`] : [];
  const mine = gates.filter(({ decides }) => decides);
  const others = gates.filter(({ decides }) => !decides);
  const rights = [
    ...(others.length === 0 ? ['You may decide every gate.'] : []),
    ...(mine.length === 0 ? ['You may decide no gate.'] : []),
    ...(mine.length > others.length ? listed('You may decide all gates but', others) : listed('You may decide', mine)),
    ...listed(
      'Only in a terminal or on the review page',
      mine.filter(({ dialog }) => !dialog),
    ),
  ];
  return [
    `You sign as ${who}, with key ${key}.`,
    person
      ? `The config knows this key as ${person}.`
      : `To be named in ${CONFIG_FILE}, add to \`people\`: ${JSON.stringify(who)}: "${key}"`,
    ...(fault ? [fault] : rights),
  ]
    .map(oneLine)
    .join('\n');
}
