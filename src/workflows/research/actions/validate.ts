import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { prose } from '../../../markdown/write.ts';
import { mapDefined, type SectionBody, writeSections } from '../../shared/sections.ts';
import { DERIVED } from '../derived.ts';
import { VALIDATION } from '../documents/validation.ts';
import { addDerived, research } from '../workflow.ts';

const PARTS = ['scenario', 'expected', 'actual', 'counterexamples', 'revisions'] as const;

export type Validate = StepCall & { [Part in (typeof PARTS)[number]]?: string | undefined };

export function validate(project: Project, call: Validate): Outcome {
  return takeStep(project, research, 'validate', call, (docs) => {
    const path = docs.layout.files.validation;
    const isFirst = !docs.validation && call.scenario !== undefined;
    const texts = { ...call, revisions: call.revisions ?? (isFirst ? 'None.' : undefined) };
    const bodies = PARTS.map((part): SectionBody => [VALIDATION[part], mapDefined(texts[part], prose)]);
    writeSections(project, path, 'Validation Log', bodies);
    const saved = PARTS.some((part) => call[part] !== undefined);
    if (saved || call.judgments?.length) addDerived(project, docs, DERIVED.checklist);
    return { summary: [`${saved ? 'Saved' : 'Checked'} ${path}.`], data: { file: path } };
  });
}
