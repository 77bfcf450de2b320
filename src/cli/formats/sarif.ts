import { everyRule } from '../../engine/built-in-rules.ts';
import type { RuleDescription, Severity } from '../../engine/findings.ts';
import type { CheckReport } from '../../engine/reports.ts';
import { explainRule } from '../../engine/rule-text.ts';
import { capital } from '../../markdown/words.ts';
import type { Product } from '../../server/session.ts';

const LEVELS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'note' };

/** SARIF 2.1.0, with the fields that GitHub's code scanning requires. */
export function sarif({ findings, runs }: CheckReport, { version, workflows }: Product): string {
  const known = everyRule(workflows);
  const rules = [...new Set(findings.map(({ rule }) => rule))].flatMap(
    (id) => known.find((rule) => rule.id === id) ?? [],
  );
  const results = findings.map(({ rule, severity, file, line, message, fix }) => ({
    ruleId: rule,
    ruleIndex: rules.findIndex(({ id }) => id === rule),
    level: LEVELS[severity],
    message: { text: literal(`${message} Fix: ${fix}`) },
    locations: [
      {
        physicalLocation: {
          artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' },
          region: { startLine: line },
        },
      },
    ],
  }));
  const run = {
    tool: { driver: { name: 'Gatewright', version, rules: rules.map(descriptor) } },
    results,
    properties: { runs },
  };
  return JSON.stringify(
    { $schema: 'https://json.schemastore.org/sarif-2.1.0.json', version: '2.1.0', runs: [run] },
    null,
    2,
  );
}

/** In a SARIF message, square brackets make a link and braces a placeholder. */
function literal(text: string): string {
  return text.replace(/[[\]]/g, '\\$&').replace(/[{}]/g, '$&$&');
}

function descriptor(rule: RuleDescription): object {
  return {
    id: rule.id,
    shortDescription: { text: capital(rule.id.replaceAll('-', ' ')) },
    fullDescription: { text: rule.why },
    help: { text: rule.why, markdown: explainRule(rule, 3) },
    defaultConfiguration: { level: LEVELS[rule.severity] },
  };
}
