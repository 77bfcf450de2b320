import { sha256 } from '../base/hash.ts';
import { once } from '../base/memo.ts';
import type { Document } from '../markdown/document.ts';
import { type GeneratedPart, generatedParts } from '../markdown/generated.ts';
import { configSchema, DEFAULT_CONFIG } from '../workspace/config.ts';
import { generatedPartEdited } from './built-in-rules.ts';
import { configured, type Finding, finding, flag, type Rule, SEVERITIES, type Severity } from './findings.ts';
import { policies } from './policy.ts';
import type { Project } from './project.ts';
import { savedFindings } from './saved-files.ts';
import type { ServerPart, Step, Workflow } from './workflow.ts';

/** A finding, with the step that has to mend it. One about the inputs has none, and concerns every gate. */
export interface Assigned {
  finding: Finding;
  step: string | undefined;
}

export function runFiles<Docs>(workflow: Workflow<Docs>, docs: Docs): string[] {
  const own = workflow.stages.flatMap((stage) => (stage.kind === 'step' ? stage.files(docs) : stage.covers(docs)));
  return [...new Set([...workflow.inputs(docs), ...own])];
}

/** Applies a workflow's rules, at the severities that the config gives them. */
export function inspect<Docs>(project: Project, workflow: Workflow<Docs>, docs: Docs, steps: Step<Docs>[]): Assigned[] {
  const owners = new Map(steps.flatMap((step) => step.files(docs).map((file) => [file, step.id] as const)));
  const written = new Set(steps.filter((step) => step.isWritten(docs)).map((step) => step.id));

  const ofRules = workflow.rules
    .filter(({ step }) => !step || written.has(step))
    .map((rule): Rule<Docs> => (rule.onlyWarns?.(docs) ? { ...rule, severity: 'warning' } : rule))
    .flatMap((rule) =>
      configured(project.config.rules, rule, () => rule.check(docs)).map((found) => ({
        finding: found,
        step: rule.step ?? owners.get(found.file),
      })),
    );
  const saved = [...runFiles(workflow, docs), ...(workflow.attachments?.(docs) ?? [])].flatMap((file) =>
    savedFindings(project, file).map((found) => ({ finding: found, step: owners.get(file) })),
  );
  const edited = workflow
    .serverParts(project, docs)
    .flatMap((part) => editedFindings(project, workflow, part))
    .map((found) => ({ finding: found, step: owners.get(found.file) }));
  return [...saved, ...ofRules, ...edited];
}

const brokenParts = once(({ lines }: Document) => generatedParts(lines).filter(({ intact }) => !intact));

function brokenPart(project: Project, { file, name }: ServerPart): GeneratedPart | undefined {
  const document = project.document(file);
  return document && brokenParts(document).find((part) => part.name === name);
}

/** Whether someone has handed an edited part back to the server. */
export function hasEmptiedPart<Docs>(project: Project, workflow: Workflow<Docs>, docs: Docs): boolean {
  return workflow.serverParts(project, docs).some((part) => brokenPart(project, part)?.isEmpty);
}

function editedFindings(project: Project, { gateTool }: Pick<Workflow, 'gateTool'>, own: ServerPart): Finding[] {
  const { file, name } = own;
  const part = brokenPart(project, own);
  if (!part || part.isEmpty) return [];
  const message = `The generated part "${name}" was edited by hand, so the server no longer updates it.`;
  const fix = `Move your words out of it, and delete all that is between its two markers. Then ${gateTool} fills it again.`;
  return [finding(generatedPartEdited, flag({ file, line: part.line }, message, fix))];
}

/** Leaves the line out, so that an adopted error is still known when text above it moves. */
export function findingKey({ rule, file, message }: Finding): string {
  return sha256(JSON.stringify([rule, file, message])).slice(0, 12);
}

export function relaxedRules(project: Project, workflow: Workflow): string[] {
  const strictness = (severity: Severity | 'off'): number => [...SEVERITIES, 'off'].indexOf(severity);
  return workflow.rules.flatMap(({ id, severity }) => {
    const set = project.config.rules[id];
    return set && strictness(set) > strictness(severity) ? [`${id} (${set})`] : [];
  });
}

/** A misspelt key would otherwise be ignored, and the person would believe it in force. */
export function checkConfig(project: Project): void {
  const { config } = project;
  const { workflows } = project.surroundings;
  policies(project);
  if (config === DEFAULT_CONFIG) return;
  const settings = [...Object.keys(configSchema().shape), ...workflows.map(({ id }) => id)];
  const setting = Object.keys(config).find((key) => !settings.includes(key));
  if (setting !== undefined)
    throw project.configFault(
      [setting],
      `sets "${setting}", which is no setting`,
      `The settings are ${settings.join(', ')}.`,
    );
  const rule = Object.keys(config.rules).find(
    (id) => !workflows.some(({ rules }) => rules.some((one) => one.id === id)),
  );
  const fix = 'Use an id from the rule reference. The engine’s own rules cannot be changed.';
  if (rule !== undefined)
    throw project.configFault(['rules', rule], `sets "${rule}", which is no rule of a workflow`, fix);
  for (const workflow of workflows) if (workflow.id in config) workflow.settings?.(project);
}
