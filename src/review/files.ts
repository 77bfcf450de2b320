import { runFiles } from '../engine/inspect.ts';
import type { Project } from '../engine/project.ts';
import { type GateProgress, gatesOf, type Run, stagesBefore } from '../engine/run.ts';
import type { ShownFile } from './api.ts';
import { contentOf } from './content.ts';
import type { EarlierTexts } from './earlier.ts';
import { companionsOf } from './exhibits/index.ts';

/** What a view is about. Without a gate, the whole run: so is its start, which may adopt or archive any file. */
export interface Subject {
  run: Run;
  gate: GateProgress | undefined;
}

const ROLES: ShownFile['role'][] = ['work', 'companion', 'approved', 'input'];

/** Each file once, of the main subject and those decided with it: what changed comes first, and the inputs last. */
export function filesOf(project: Project, subjects: readonly Subject[], earlier: EarlierTexts): ShownFile[] {
  const files = new Map<string, ShownFile>();
  for (const { run, gate } of subjects) {
    for (const [path, role] of rolesOf(project, { run, gate })) {
      if (role === 'companion' && gate !== subjects[0]?.gate) continue;
      const known = files.get(path);
      const kind = project.files.holds(path);
      if (known?.change?.since === 'approval' || kind === 'folder') continue;
      const content = known ?? contentOf(project, path);
      const isComparable = gate && (!kind || !content.unshown);
      const change =
        (isComparable ? earlier.changeOf(project, run, gate, path, content.lines) : undefined) ?? known?.change;
      if (kind || change) files.set(path, { role, ...content, path, change });
    }
  }
  const rank = ({ change, role }: ShownFile): number => (change ? -1 : ROLES.indexOf(role));
  return [...files.values()].sort((a, b) => rank(a) - rank(b));
}

function rolesOf(project: Project, { run, gate }: Subject): [path: string, role: ShownFile['role']][] {
  const inputs = run.workflow.inputs(run.docs);
  const passed = gate ? gatesOf(stagesBefore(run, gate)) : [];
  const isApproved = (path: string): boolean =>
    passed.some(({ hashes, lastApproval }) => hashes[path] && hashes[path] === lastApproval?.hashes[path]);
  const dropped =
    gate?.since?.filter((path) => !(path in gate.hashes) && /\.\w+$/.test(path) && !project.files.holds(path)) ?? [];
  const own = gate ? [...gate.gate.covers(run.docs), ...dropped] : runFiles(run.workflow, run.docs);
  const companions = gate ? companionsOf(project, run, gate.id) : [];

  const roleOf = (path: string): ShownFile['role'] => {
    if (!own.includes(path)) return 'companion';
    if (inputs.includes(path)) return 'input';
    return isApproved(path) ? 'approved' : 'work';
  };
  // A card's page is shown as the card, not as its HTML.
  return [...own, ...companions]
    .filter((path) => inputs.includes(path) || !path.endsWith('.html'))
    .map((path) => [path, roleOf(path)]);
}
