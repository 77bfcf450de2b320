import type { Project } from '../../../engine/project.ts';
import type { Document } from '../../../markdown/document.ts';
import { append, type Edit, insertAfter, lastTextLine } from '../../../markdown/edit.ts';
import { findSection } from '../../../markdown/query.ts';
import { line } from '../../../markdown/write.ts';
import type { Layout, Suite } from '../layout.ts';
import type { ScenarioRecord } from '../records.ts';
import { scenarioText } from './scenario-text.ts';
import { FAMILIES, KINDS, readScenarios, type Scenario, type ScenarioKind } from './scenarios.ts';

const TITLES: Record<Suite, string> = {
  blackbox: '# Blackbox Tests',
  performance: '# Performance Tests',
  resilience: '# Resilience Tests',
  security: '# Security Tests',
  'resource-limit': '# Resource Limit Tests',
};

const HEADINGS: Partial<Record<ScenarioKind, string>> = {
  positive: 'Positive Scenarios',
  negative: 'Negative Scenarios',
};
const NONE = 'No scenario of this kind:';

export interface Pending {
  id: string;
  record: ScenarioRecord;
  old: Scenario | undefined;
}

/** A corrected scenario stays where it is. A new one follows the last of its kind. */
export function saveScenarios(project: Project, { layout }: { layout: Layout }, pending: readonly Pending[]): void {
  for (const file of new Set(pending.flatMap(({ old }) => old?.file ?? []))) {
    const corrections = (document: Document): Edit[] =>
      pending.flatMap(({ id, record, old }) =>
        old?.file === file
          ? [{ line: old.line, end: old.end, text: scenarioText(id, record, depthAt(document, old)) }]
          : [],
      );
    project.keepingCopy(file, () => project.edit(file, '', corrections));
  }
  for (const kind of KINDS) {
    const added = pending.filter(({ record, old }) => !old && record.kind === kind);
    const { suite } = FAMILIES[kind];
    if (added.length > 0)
      project.edit(layout.suites[suite], TITLES[suite], (document) => addition(document, kind, added));
  }
}

function addition(document: Document, kind: ScenarioKind, added: Pending[]): Edit[] {
  const last = readScenarios(document).scenarios.findLast((one) => one.kind === kind && one.form === 'section');
  const text = added.map(({ id, record }) => scenarioText(id, record, last && depthAt(document, last))).join('\n\n');
  const heading = HEADINGS[kind];
  const section = heading && findSection(document, new RegExp(`^${kind}`));
  const excuse = excuseIn(document);
  if (last) return [insertAfter(last.end, `\n${text}`)];
  if (section) return [insertAfter(lastTextLine(document, section), `\n${text}`)];
  return [excuse ? { ...excuse, text } : append(document, heading ? `## ${heading}\n\n${text}` : text)];
}

function depthAt(document: Document, scenario: Scenario): number | undefined {
  return document.sections.find((section) => section.line === scenario.line)?.depth;
}

function excuseIn(document: Document): { line: number; end: number } | undefined {
  const found = document.prose.find(({ text }) => text.startsWith(NONE));
  return found && { line: found.line, end: found.line };
}

/** A suite without scenarios still has its file, which says why. */
export function explainEmptySuite(
  project: Project,
  { layout }: { layout: Layout },
  suite: Suite,
  reason: string,
): void {
  project.edit(layout.suites[suite], TITLES[suite], (document) => {
    if (readScenarios(document).scenarios.length > 0) return [];
    const text = line(`${NONE} ${reason}`);
    const excuse = excuseIn(document);
    return [excuse ? { ...excuse, text } : append(document, text)];
  });
}
