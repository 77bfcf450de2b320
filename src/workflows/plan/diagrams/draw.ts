import type { Project } from '../../../engine/project.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import type { Document } from '../../../markdown/document.ts';
import { generatedParts, generatedText, setGenerated } from '../../../markdown/generated.ts';
import { heading } from '../../../markdown/write.ts';
import type { Flow } from '../documents/flows.ts';
import { slug } from '../names.ts';
import { inPlan, type Plan } from '../plan.ts';
import { arrange } from './arrange.ts';
import { drawingsOf } from './drawings.ts';
import { drawioPages } from './drawio.ts';
import { type Diagram, type DiagramName, drawioFile, pageIdPrefix } from './files.ts';
import { flowCharts } from './mermaid.ts';
import { paged } from './pages.ts';

export const CHART = 'flowchart';
const CHART_SECTION = { title: 'Flowchart', spellings: /^flowchart$/ };

/** Brings a draw.io file up to date, and says what it did. A file that a person changed is never written to. */
export function drawDiagram(project: Project, plan: Plan, name: DiagramName): string[] {
  const diagram = plan.diagrams.find((one) => one.name === name);
  const drawing = drawingsOf(plan)[name];
  if (!diagram || drawing.boxes.length === 0) return [];
  const { aside } = diagram;
  const isCurrent = ({ drawnFrom }: Diagram['aside']): boolean => drawnFrom === drawing.fingerprint;
  const target = diagram.state === 'edited' && !isCurrent(diagram) ? aside : diagram;

  if (target === diagram && aside.state === 'generated') project.files.remove(aside.path);
  if (isCurrent(target)) return [];
  const archive = target.state === 'edited' && project.archive([target.path], runFolderName(plan.id));
  const pages = drawioPages(paged(drawing).map(arrange), pageIdPrefix(drawing.fingerprint));
  project.files.write(target.path, Buffer.from(drawioFile(pages)));
  return [
    `Drew ${inPlan(plan, target.path)}.`,
    ...(target === aside ? [`${inPlan(plan, diagram.path)} was changed by hand, and stays as it is.`] : []),
    ...(archive ? [`What was in ${inPlan(plan, target.path)} is now in ${archive}.`] : []),
  ];
}

export function chartFile({ layout, flows }: Plan, flow: Flow): string {
  const isFirst = flows.find(({ name }) => slug(name) === slug(flow.name)) === flow;
  return `${layout.folder}/diagrams/flows/flow_${slug(flow.name)}${isFirst ? '' : `_${flow.number}`}.md`;
}

/** Writes a chart for each flow with steps, and removes the charts of flows that are gone. */
export function drawFlows(project: Project, plan: Plan): void {
  const wanted = new Map(
    plan.flows.filter(({ steps }) => steps.length > 0).map((flow) => [chartFile(plan, flow), flow]),
  );
  for (const [path, flow] of wanted) {
    const document = project.document(path);
    if (!document)
      project.write(path, `${heading(1, `Flow: ${flow.name}`)}\n\n${generatedText(CHART, flowCharts(flow))}`);
    else if (generatedParts(document.lines).length > 0)
      project.edit(path, '', (current) => setGenerated(current, CHART_SECTION, CHART, flowCharts(flow)));
  }
  for (const document of plan.flowCharts) {
    if (!wanted.has(document.path) && isUntouched(document)) project.files.remove(document.path);
  }
}

/** A title and an intact chart, with nothing of a person's beside them. */
function isUntouched({ lines }: Document): boolean {
  const [part] = generatedParts(lines);
  return part?.intact === true && part.line === 3 && lines.slice(part.end).every((line) => line.trim() === '');
}
