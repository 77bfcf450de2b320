import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../package.json' with { type: 'json' };
import type { Product } from '../src/server/session.ts';
import { cardWorkflow } from '../src/workflows/card/workflow.ts';
import { planning } from '../src/workflows/plan/workflow.ts';
import { research } from '../src/workflows/research/workflow.ts';
import { testSpec } from '../src/workflows/test-spec/workflow.ts';
import { cardTools } from '../tools/card/index.ts';
import { planTools } from '../tools/plan/index.ts';
import { researchTools } from '../tools/research/index.ts';
import { sharedTools } from '../tools/shared/index.ts';
import { testSpecTools } from '../tools/test-spec/index.ts';

const script = process.argv[1] ?? '';
const packageRoot = fileURLToPath(new URL('..', import.meta.url));

export const product: Product = {
  version: manifest.version,
  packageRoot,
  // By full path, since the person's shell need not have this installation on its PATH.
  command:
    basename(script) === 'gatewright'
      ? [script]
      : ['node', fileURLToPath(new URL('../dist/gatewright.js', import.meta.url))],
  workflows: [research, planning, testSpec, cardWorkflow],
  tools: { shared: sharedTools, research: researchTools, plan: planTools, 'test-spec': testSpecTools, card: cardTools },
};
