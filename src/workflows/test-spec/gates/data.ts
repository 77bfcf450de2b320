import { applying } from '../../../base/lists.ts';
import type { DialogItem, Gate, Presentation } from '../../../engine/workflow.ts';
import { clip, count, listOf, sentence } from '../../../markdown/words.ts';
import { firstLines, idList } from '../../shared/lines.ts';
import { checklistOf, chosenEntries, type Entry, gapsOf, KEEP, PROVIDE, REMOVE, reasonsOf } from '../checklist.ts';
import { ACCEPT_REDUCED, coverageOf, coverageText, coverageWithout, THRESHOLD, testsOf } from '../coverage.ts';
import { executionOf } from '../execution.ts';
import { CHECKLIST_FILE, INPUT_FOLDER } from '../layout.ts';
import { QUANTIFIABLE } from '../quantifiable.ts';
import { removeScenarios } from '../removal.ts';
import { itemPaths, type Spec } from '../spec.ts';
import { updateValidation } from '../state.ts';
import { CONTINUE, LINES_SHOWN, weakPointLines } from './dialogs.ts';
import { dataBasis } from './inputs.ts';

/** More choices than this do not fit one screen. */
const ITEMS_A_DIALOG = 10;

function covers(spec: Spec): string[] {
  const { scenarioFiles, testData, results } = spec.layout;
  return [...scenarioFiles, testData, results, ...itemPaths(spec)];
}

export const dataGate: Gate<Spec> = {
  kind: 'gate',
  id: 'data',
  covers,
  basis(spec, hasher) {
    const used = checklistOf(spec).flatMap(({ files }) => files);
    const faults = Object.keys(spec.validation.faults);
    return {
      ...hasher.hashes(covers(spec)),
      ...dataBasis(hasher, spec, used),
      'reported faults': faults.join() || null,
    };
  },
  isAdoptable: (spec) => coverageOf(spec).passes && gapsOf(spec).length === 0,
  present: (spec) => (gapsOf(spec).length > 0 ? choices(spec) : verdict(spec)),

  apply(project, spec, { items }) {
    if (Object.keys(items).length === 0) return [];
    const gaps = gapsOf(spec);
    const removed = gaps.filter(({ scenario }) => items[scenario.id] === REMOVE);
    const notes = removeScenarios(project, spec, removed);

    // The person answers for every scenario first, and then fetches all that they promised in one go.
    const unasked = gaps.filter((gap) => !items[gap.scenario.id] && !gap.choice);
    const promised = gaps.filter((gap) => (items[gap.scenario.id] ?? gap.choice) === PROVIDE);
    const awaited = unasked.length > 0 ? [] : promised.map(({ scenario }) => scenario.id);
    const faults = Object.entries(spec.validation.faults).filter(([id]) => items[id] !== REMOVE);
    updateValidation(project, { checked: true, awaited, faults: Object.fromEntries(faults) });
    return applying(
      ...notes,
      removed.length > 0 && `The remaining scenarios cover ${coverageText(coverageWithout(spec, removed))}.`,
      awaited.length > 0 && `The person will provide what is missing for ${listOf(awaited)}.`,
      unasked.length > 0 && `${count(unasked.length, 'more scenario')} to decide on.`,
    );
  },
};

function choices(spec: Spec): Presentation {
  const gaps = gapsOf(spec);
  const unasked = gaps.filter(({ choice }) => !choice);
  const shown = (unasked.length > 0 ? unasked : gaps).slice(0, ITEMS_A_DIALOG);
  const worst = coverageWithout(spec, gaps);
  const failed = shown.filter(({ choice }) => choice === PROVIDE).map(({ scenario }) => scenario.id);
  const part = shown.length < gaps.length ? ` Here are ${shown.length} of them.` : '';
  return {
    question: `Data or an expected result was not found for ${count(gaps.length, 'scenario')}: provide it, or remove the test?${part}`,
    alert: failed.length > 0 ? `Validation failed for ${listOf(failed, 4)}.` : undefined,
    gist: `Coverage is ${coverageText(coverageOf(spec))}. Removing all would leave ${worst.percent}%, and ${THRESHOLD}% is required.`,
    details: applying(
      ...shown.map(
        (gap) => `${gap.scenario.id} "${clip(gap.scenario.title, 60)}": ${sentence(clip(reasonsOf(gap), 200))}`,
      ),
      shown.some(isDoubtful) && `Choose ${KEEP} where it is there after all, in the steps or in other words.`,
      `To provide: put files in ${INPUT_FOLDER}, and a row with ${QUANTIFIABLE} in results_report.md. Or give it to the agent in the comment.`,
      `The whole checklist: ${CHECKLIST_FILE}`,
    ),
    approve: false,
    choices: [CONTINUE],
    items: shown.map((gap) => itemFor(spec, gap)),
  };
}

function isDoubtful({ lacks }: Entry): boolean {
  return lacks.every(({ isDoubt }) => isDoubt);
}

function itemFor(spec: Spec, gap: Entry): DialogItem {
  const { id, title, traces } = gap.scenario;
  const only = traces.found.filter((item) => testsOf(spec, { id: item }).length === 1);
  const loss = only.length > 0 ? `; it is the only test of ${listOf(only, 4)}` : '';
  return {
    id,
    label: `${id}: ${clip(title, 60)}`,
    choices: [
      { id: PROVIDE, label: 'I will supply what is missing' },
      { id: REMOVE, label: `It will be REMOVED from the specification${loss}` },
      ...(isDoubtful(gap) ? [{ id: KEEP, label: 'Nothing is missing: it can run as written' }] : []),
    ],
  };
}

function verdict(spec: Spec): Presentation {
  const coverage = coverageOf(spec);
  const { removed } = spec.validation;
  const kept = chosenEntries(spec, KEEP).map(({ scenario }) => scenario);
  const gist = applying(
    `${spec.scenarios.length - kept.length} of ${count(spec.scenarios.length, 'scenario')} show data, a quantifiable result and a comparison`,
    kept.length > 0 && `you vouched for ${idList(kept, 4)}`,
    removed.length > 0 && `removed: ${idList(removed, 4)}`,
  );
  const removals = removed.map(({ id, title, reason }) => `Removed ${id} "${clip(title, 60)}": ${clip(reason, 120)}`);
  const { decision, factors } = executionOf(spec);
  const common = {
    gist: `${gist.join('; ')}.`,
    details: applying(
      ...firstLines(removals, spec.layout.matrix, LINES_SHOWN),
      ...weakPointLines(spec),
      !decision && factors.length === 0 && 'The tests will run in Docker. Request changes if they should not.',
      `The whole checklist: ${CHECKLIST_FILE}`,
    ),
  };
  if (coverage.passes)
    return { question: `Approve the validated specification? It covers ${coverageText(coverage)}.`, ...common };
  return {
    question: `Phase 3 FAILED: the scenarios cover ${coverageText(coverage)}, and ${THRESHOLD}% is required.`,
    alert: 'Send it back with data for the uncovered items, or accept a reduced specification.',
    ...common,
    approve: false,
    choices: [{ id: ACCEPT_REDUCED, label: 'Go on; the matrix, the scripts and `check` will call it reduced' }],
  };
}
