import { posix } from 'node:path';
import type { Hashes, Project } from '../../../engine/project.ts';
import type { Gate, Presentation } from '../../../engine/workflow.ts';
import { sha256 } from '../../../markdown/generated.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { problemFiles } from '../../problem/problem.ts';
import { ACCEPT_REDUCED, coverageText, THRESHOLD } from '../coverage.ts';
import { INPUT_FOLDER, PAIRING_FILE } from '../layout.ts';
import { inputCoverage, pairingsOf } from '../pairing.ts';
import type { Spec } from '../spec.ts';
import { ANALYSIS_FILE, type Supplement } from '../state.ts';
import { settleSupplements } from '../supplements.ts';
import { CONTINUE, firstOf, uncoveredLines } from './lines.ts';

const ADD = 'add';

function covers({ problem, layout }: Spec): string[] {
  return [...problemFiles(problem), layout.solution, layout.results, ANALYSIS_FILE];
}

/** One hash for all the data, which may be thousands of files. */
export function dataBasis(project: Project, paths: readonly string[]): Hashes {
  return { [INPUT_FOLDER]: sha256(JSON.stringify(project.hashes(paths))) };
}

export const inputsGate: Gate<Spec> = {
  kind: 'gate',
  id: 'inputs',
  covers,
  basis: (spec, project) => ({
    ...project.hashes([...covers(spec), ...(spec.analysis?.supplements.map(({ file }) => file) ?? [])]),
    ...dataBasis(
      project,
      spec.data.all.filter((path) => path !== spec.layout.results),
    ),
  }),

  present(spec) {
    if (spec.analysis?.supplements.length) return consent(spec, spec.analysis.supplements);
    const pairings = pairingsOf(spec);
    const unusable = pairings.filter(({ isUsable }) => !isUsable);
    const coverage = inputCoverage(spec);
    // An adopted tree comes with its scenarios, and nobody has mapped its inputs.
    const isThin = spec.analysis !== undefined && !coverage.passes;
    const counted = spec.analysis ? ` They exercise ${coverageText(coverage)}.` : '';
    return {
      question: 'Are the input data and the expected results sufficient?',
      alert: isThin ? `UNDER the ${THRESHOLD}% that is required.` : undefined,
      gist: `${pairings.length - unusable.length} of ${count(pairings.length, 'input')} have a quantifiable result.${counted}`,
      details: [
        ...firstOf(unusable.map(({ key, issues }) => `Not counted, ${key}: ${clip(issues.join('; '), 120)}`)),
        ...(spec.analysis ? [...uncoveredLines(coverage, 'No input for'), `The whole table: ${PAIRING_FILE}`] : []),
      ],
      ...(isThin && {
        approve: false,
        choices: [{ id: ACCEPT_REDUCED, label: `Go on with too little data; Phase 3 asks for ${THRESHOLD}% again` }],
      }),
    };
  },

  apply(project, spec, { items }) {
    const supplements = spec.analysis?.supplements ?? [];
    return settleSupplements(
      project,
      spec,
      supplements.filter((_, index) => items[fieldOf(index)] === ADD),
    );
  },
};

function fieldOf(index: number): string {
  return `data_${index + 1}`;
}

function consent(spec: Spec, supplements: Supplement[]): Presentation {
  return {
    question: `Add ${count(supplements.length, 'file')} that the agent found to your input data?`,
    gist: `Your own data exercises ${coverageText(inputCoverage(spec))}. Check the origin and the result of each file.`,
    details: supplements.map(
      ({ file, origin, expected, items }) => `${file}, from ${origin}, for ${listOf(items)}. Expected: ${expected}`,
    ),
    approve: false,
    choices: [CONTINUE],
    items: supplements.map(({ file }, index) => ({
      id: fieldOf(index),
      label: posix.basename(file),
      choices: [
        { id: 'leave_out', label: 'Do not use it' },
        { id: ADD, label: 'Copy it into input_data, with a row in results_report.md' },
      ],
    })),
  };
}
