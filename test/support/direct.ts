import { product } from '../../bin/product.ts';
import { withProject } from '../../src/engine/open.ts';
import type { TestProject } from './project.ts';

/** Works on a project without a server, as the command line does. */
export function directly(project: TestProject, work, now = new Date()) {
  return withProject({ root: project.root, workflows: product.workflows, env: project.env, clock: () => now }, work);
}
