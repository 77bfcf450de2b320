import type { Project } from '../../engine/project.ts';
import type { Run } from '../../engine/run.ts';
import { cardWorkflow } from '../../workflows/card/workflow.ts';
import { planning } from '../../workflows/plan/workflow.ts';
import { testSpec } from '../../workflows/test-spec/workflow.ts';
import type { Exhibit } from '../api.ts';
import { cardPreview } from './card.ts';
import { planCoverage, specCoverage } from './coverage.ts';
import { drawingsOf } from './drawing.ts';
import { riskGrid } from './risks.ts';

/** Files that help to judge a gate's documents, and that the gate does not cover. */
export function companionsOf(project: Project, run: Run, gate: string): string[] {
  const isArchitecture = run.workflow.id === planning.id && gate === 'architecture';
  return isArchitecture ? planning.read(project, run).flowCharts.map(({ path }) => path) : [];
}

/** What the server computes or draws of a run, beside its documents: for these gates, or else all of it. */
export function exhibitsOf(project: Project, run: Run, gates: readonly string[] | undefined): Exhibit[] {
  const at = (wanted: string[], make: () => Exhibit[]): Exhibit[] =>
    !gates || wanted.some((id) => gates.includes(id)) ? make() : [];

  switch (run.workflow.id) {
    case planning.id: {
      const plan = planning.read(project, run);
      return [
        ...at(['coverage'], () => planCoverage(plan)),
        ...at(['risks'], () => riskGrid(plan)),
        ...at(['components', 'risks'], () => drawingsOf(project, plan, 'components')),
        ...at(['export'], () => drawingsOf(project, plan, 'epics')),
      ];
    }
    case testSpec.id:
      return at(['coverage', 'data'], () => specCoverage(testSpec.read(project, run)));
    case cardWorkflow.id:
      return cardPreview(project, cardWorkflow.read(project, run));
    default:
      return [];
  }
}
