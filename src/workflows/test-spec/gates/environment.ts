import { sha256 } from '../../../base/hash.ts';
import type { Gate } from '../../../engine/workflow.ts';
import { firstLines } from '../../shared/lines.ts';
import { executionOf, factorText, signList } from '../execution.ts';
import type { Spec } from '../spec.ts';
import { recordExecution } from '../take-over.ts';
import { LINES_SHOWN } from './dialogs.ts';

export const environmentGate: Gate<Spec> = {
  kind: 'gate',
  id: 'environment',
  // Only the person undoes their choice, so the gate outlasts its factors.
  applies(spec) {
    const { factors, decision } = executionOf(spec);
    return factors.length > 0 || decision !== undefined;
  },
  covers: ({ layout }) => [layout.environment],
  // The choice answers the kinds of factor. One more file that shows a known kind does not reopen it.
  basis(spec) {
    const kinds = new Set(executionOf(spec).factors.map(({ kind }) => kind));
    return { 'the factors against Docker': sha256([...kinds].sort().join()) };
  },
  isAdoptable: () => false,

  present(spec) {
    const { factors, mode } = executionOf(spec);
    const question = 'Run the tests locally, or in Docker?';
    if (factors.length === 0)
      return {
        question: `${question} Docker is recommended.`,
        gist: `Nothing speaks against Docker any more. Your last choice was "${mode}".`,
        details: [],
        approve: false,
        choices: [
          { id: 'local', label: 'Run on the host' },
          { id: 'docker', label: 'Run in Docker (recommended)' },
        ],
      };
    return {
      question: `${question} Local is recommended.`,
      gist: `Docker is preferred, but these speak against it: ${signList(factors)}.`,
      details: firstLines(factors.map(factorText), spec.layout.environment, LINES_SHOWN),
      approve: false,
      choices: [
        { id: 'local', label: 'Run on the host (recommended)' },
        { id: 'docker', label: 'Run in Docker, where these constraints may cause trouble' },
      ],
    };
  },

  apply(project, spec, { choice }) {
    recordExecution(project, spec, choice === 'local' ? 'local' : 'docker');
    return [`The choice "${choice}" is under "Test Execution" in ${spec.layout.environment}.`];
  },
};
