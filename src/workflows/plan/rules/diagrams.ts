import { type Flag, flag } from '../../../engine/findings.ts';
import { generatedParts, generatedText } from '../../../markdown/generated.ts';
import { PLANS_FOLDER } from '../../shared/topics.ts';
import { CHART, chartFile } from '../diagrams/draw.ts';
import { drawingsOf } from '../diagrams/drawings.ts';
import { flowCharts } from '../diagrams/mermaid.ts';
import type { Flow } from '../documents/flows.ts';
import { inPlan, type Plan } from '../plan.ts';
import { LEDGER, type PlanRule } from './examples.ts';

function outdatedDrawings(plan: Plan): Flag[] {
  return plan.diagrams.flatMap(({ name, path, state, drawnFrom, aside }) => {
    // One that the server never drew is its author's business, until there is a drawing to compare it with.
    if ((drawnFrom ?? aside.drawnFrom) === undefined || state === 'absent') return [];
    if (drawnFrom === drawingsOf(plan)[name].fingerprint) return [];
    const at = { file: path, line: 1 };
    if (state === 'generated')
      return [flag(at, `The ${name} have changed since this was drawn.`, `Call plan_write_${name} with no arguments.`)];
    const fix = `Tell the person. If they delete it, plan_write_${name} draws it anew; until then that draws ${inPlan(plan, aside.path)}.`;
    return [flag(at, `This diagram was changed by hand, and the ${name} have changed since.`, fix)];
  });
}

/** The opening marker holds the checksum of what was generated, whatever was typed below it since. */
function isDrawnFrom(flow: Flow, marker: string | undefined): boolean {
  const chart = flowCharts(flow);
  // A chart may spell its arrows as character references.
  return [chart, chart.replaceAll('→', '#8594;')].some((text) => generatedText(CHART, text).startsWith(`${marker}\n`));
}

function outdatedCharts(plan: Plan): Flag[] {
  const charts = new Map(plan.flowCharts.map((document) => [document.path, document]));
  return plan.flows.flatMap((flow) => {
    const document = charts.get(chartFile(plan, flow));
    const part = document && generatedParts(document.lines).find(({ name }) => name === CHART);
    if (!part || isDrawnFrom(flow, document.lines[part.line - 1])) return [];
    const redraw = 'call plan_write_architecture with no arguments.';
    return flag(
      { file: document.path, line: part.line },
      `The flow "${flow.name}" has changed since this chart was ${part.intact ? 'drawn' : 'edited by hand'}.`,
      part.intact ? `To redraw it, ${redraw}` : `Tell the person. If they delete the file, ${redraw}`,
    );
  });
}

const drawio = (id: string): string => `<mxfile><diagram id="${id}" name="Components"/></mxfile>\n`;

export const diagramOutdated: PlanRule = {
  id: 'diagram-outdated',
  severity: 'warning',
  why: 'A diagram that a person rearranged is never overwritten, so it can fall behind the records that it was drawn from.',
  step: 'components',
  example: {
    file: `${PLANS_FOLDER}/diagrams/components.drawio`,
    bad: drawio('gatewright-0123456789ab-1'),
    good: drawio('drawn-by-hand'),
    beside: LEDGER,
  },
  check: (plan) => [...outdatedDrawings(plan), ...outdatedCharts(plan)],
};
