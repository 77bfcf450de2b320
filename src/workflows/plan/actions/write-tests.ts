import { BadRecord, eachRecord } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { setSection } from '../../../markdown/edit.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { heading } from '../../../markdown/write.ts';
import { batchResult } from '../../shared/batch.ts';
import { coverageOf, coverageText, testsOf } from '../coverage.ts';
import { specSections } from '../documents/tests.ts';
import { componentList, type Plan, readPlan } from '../plan.ts';
import { specRecord } from '../records.ts';
import { planning } from '../workflow.ts';

export interface WriteTests extends StepCall {
  specs?: unknown[] | undefined;
}

export function writeTests(project: Project, call: WriteTests): Outcome {
  return takeStep(project, planning, 'tests', call, (before) => {
    const rejected = eachRecord(call.specs ?? [], specRecord, (record) => {
      const component = before.findPart(record.component);
      if (!component)
        throw new BadRecord(`there is no component "${clip(record.component, 60)}". ${componentList(before)}`);
      if (component.helper)
        throw new BadRecord(`${component.name} is a helper. Test it through a component that calls it.`);
      const path = component.testsFile;
      project.keepingCopy(path, () =>
        project.edit(path, heading(1, `Tests: ${component.name}`), (document) =>
          specSections(record).map(([section, body]) => setSection(document, section, body)),
        ),
      );
    });

    const plan = readPlan(project, before);
    const coverage = coverageOf(plan);
    return batchResult(
      call.specs,
      rejected,
      [
        `${plan.specs.size} of ${count(plan.components.length, 'component')} have tests, ${testsOf(plan).length} in all.`,
        coverageLine(plan),
      ],
      { coverage: coverage?.percent ?? null },
    );
  });
}

function coverageLine(plan: Plan): string {
  const gaps = coverageOf(plan)?.gaps.map(({ id }) => id);
  const line = `Coverage: ${coverageText(plan)}.`;
  if (!gaps) return `${line} Tell the person.`;
  return gaps.length > 0 ? `${line} Not covered: ${listOf(gaps)}.` : line;
}
