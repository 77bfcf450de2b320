import { posix } from 'node:path';
import { sha256 } from '../../../base/hash.ts';
import type { Hasher } from '../../../engine/hasher.ts';
import type { Hashes } from '../../../engine/project.ts';
import type { Gate, Presentation } from '../../../engine/workflow.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { problemFiles } from '../../problem/problem.ts';
import { firstLines } from '../../shared/lines.ts';
import { ACCEPT_REDUCED, coverageText, THRESHOLD } from '../coverage.ts';
import { INPUT_FOLDER, PAIRING_FILE } from '../layout.ts';
import { inputCoverage, pairingsOf, pairingText } from '../pairing.ts';
import type { Spec } from '../spec.ts';
import { ANALYSIS_FILE, type Supplement } from '../state.ts';
import { settleSupplements } from '../supplements.ts';
import { CONTINUE, LINES_SHOWN, uncoveredLines } from './dialogs.ts';

const ADD = 'add';

function covers({ problem, layout }: Spec): string[] {
  return [...problemFiles(problem), layout.solution, layout.results, ANALYSIS_FILE];
}

/** One hash for all the data, which may be thousands of files. */
export function dataBasis(hasher: Hasher, { data, layout }: Spec, elsewhere: readonly string[] = []): Hashes {
  const paths = [...new Set([...data.all, ...elsewhere])].filter((path) => path !== layout.results);
  return { [INPUT_FOLDER]: sha256(JSON.stringify(hasher.hashes(paths))) };
}

export const inputsGate: Gate<Spec> = {
  kind: 'gate',
  id: 'inputs',
  covers,
  basis: (spec, hasher) => ({
    ...hasher.hashes([...covers(spec), ...proposed(spec).map(({ file }) => file)]),
    ...dataBasis(hasher, spec),
  }),
  present: (spec) => (proposed(spec).length > 0 ? consent(spec, proposed(spec)) : sufficiency(spec)),

  apply(project, spec, { items }) {
    const agreed = proposed(spec).filter((_, index) => items[fieldOf(index)] === ADD);
    return settleSupplements(project, spec, agreed);
  },
};

function proposed({ analysis }: Spec): Supplement[] {
  return analysis?.supplements ?? [];
}

function sufficiency(spec: Spec): Presentation {
  const question = 'Are the input data and the expected results sufficient?';
  const unusable = pairingsOf(spec)
    .filter(({ isUsable }) => !isUsable)
    .map(({ key, issues }) => `Not counted, ${key}: ${clip(issues.join('; '), 120)}`);
  const notCounted = firstLines(unusable, PAIRING_FILE, LINES_SHOWN);
  // An adopted tree comes with its scenarios, and nobody has mapped its inputs.
  if (!spec.analysis) return { question, gist: pairingText(spec), details: notCounted };

  const coverage = inputCoverage(spec);
  const counted = {
    question,
    gist: `${pairingText(spec)} They exercise ${coverageText(coverage)}.`,
    details: [...notCounted, ...uncoveredLines(coverage, 'No input for'), `The whole table: ${PAIRING_FILE}`],
  };
  if (coverage.passes) return counted;
  return {
    ...counted,
    alert: `UNDER the ${THRESHOLD}% that is required.`,
    approve: false,
    choices: [{ id: ACCEPT_REDUCED, label: `Go on with too little data; Phase 3 asks for ${THRESHOLD}% again` }],
  };
}

function fieldOf(index: number): string {
  return `data_${index + 1}`;
}

function consent(spec: Spec, supplements: Supplement[]): Presentation {
  return {
    question: `Add ${count(supplements.length, 'file')} that the agent found to your input data?`,
    gist: `Your own data exercises ${coverageText(inputCoverage(spec))}; with all of these it would be ${inputCoverage(spec, supplements).percent}%. Check the origin and the result of each file.`,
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
