import { product } from '../../bin/product.ts';
import { withProject } from '../../src/engine/open.ts';
import { verifySources } from '../../src/workflows/evidence/verify.ts';
import type { TestProject } from './project.ts';

/** Works on a project without a server, as the command line does. */
export function directly(project: TestProject, work, now = new Date()) {
  return withProject({ root: project.root, workflows: product.workflows, env: project.env, clock: () => now }, work);
}

export async function verifyDirectly(project: TestProject) {
  const { act } = await directly(project, (opened) => verifySources(opened, {}));
  const means = {
    withProject: (work) => directly(project, work),
    progress: async () => {},
    signal: new AbortController().signal,
  };
  return act({ ...means, env: project.env, root: project.root });
}
