import { Refusal } from '../../../base/refusal.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { count } from '../../../markdown/words.ts';
import { bullets, prose } from '../../../markdown/write.ts';
import { mapDefined, writeSections } from '../../shared/sections.ts';
import { coverageText } from '../coverage.ts';
import { DERIVED } from '../derived.ts';
import { OPEN_QUESTIONS, SUMMARY } from '../documents/report.ts';
import { levelTally } from '../documents/risks.ts';
import { readPlan } from '../plan.ts';
import { addDerived, planning } from '../workflow.ts';

export interface Finish extends StepCall {
  summary?: string | undefined;
  open_questions?: string[] | undefined;
}

export function finishPlan(project: Project, call: Finish): Outcome {
  return takeStep(project, planning, 'finish', call, (plan) => {
    const { components, risks, epics, layout } = plan;
    if (call.summary === undefined ? !plan.report : !call.summary.trim())
      throw new Refusal(
        'The report needs a summary. Nothing was written.',
        'Pass `summary`: what will be built, and why so.',
      );
    writeSections(project, layout.files.report, 'Final Report', [
      [SUMMARY, mapDefined(call.summary, prose)],
      [OPEN_QUESTIONS, mapDefined(call.open_questions, (questions) => bullets(questions) || 'None.')],
    ]);
    addDerived(project, readPlan(project, plan), DERIVED.report);
    return {
      summary: [
        `Wrote ${layout.files.report}.`,
        `${count(components.length, 'component')}, ${count(epics.length, 'epic')}, ${count(risks.length, 'risk')} (${levelTally(risks)}).`,
        `Coverage: ${coverageText(plan)}.`,
      ],
      data: { file: layout.files.report, figures: planning.figures(plan) },
    };
  });
}
