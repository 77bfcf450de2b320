import { toMarkdown, toWiki } from '../../../services/jira/text.ts';
import type { Plan } from '../plan.ts';
import { type Issue, issuesOf, keyOf } from './issues.ts';
import type { Destination } from './journal.ts';

// The two routes that need no credentials.

export type FileRoute = 'mcp' | 'csv';

export function exportFile({ layout }: Plan, route: FileRoute): string {
  return `${layout.folder}/${route === 'mcp' ? 'jira_payloads.json' : 'jira_import.csv'}`;
}

/** An import can only create. */
export function dueIssues(plan: Plan, route: FileRoute): Issue[] {
  return issuesOf(plan).filter(({ change }) => change === 'create' || (route === 'mcp' && change === 'update'));
}

/** What an agent passes to a Jira MCP server, whichever one it has. */
export function payloads(plan: Plan, { project, issueType = 'Epic', fields }: Destination): string {
  const issues = dueIssues(plan, 'mcp');
  const calls = issues.map(({ epic, change, key, summary, description }) => ({
    epic: epic.id,
    action: change,
    ...(key ? { key } : { skipIfFound: `labels = "${epic.label}"`, project, issueType, labels: [epic.label], fields }),
    summary,
    description: toMarkdown(description),
  }));
  const links = issues.flatMap(({ epic, key, blockers }) =>
    blockers.map((blocker) => {
      const [inwardIssue, outwardIssue] = [keyOf(plan, blocker) ?? blocker.id, key ?? epic.id];
      return { means: `${inwardIssue} blocks ${outwardIssue}`, type: 'Blocks', inwardIssue, outwardIssue };
    }),
  );
  return `${JSON.stringify({ issues: calls, links }, null, 2)}\n`;
}

/**
 * A spreadsheet runs a cell that opens with one of these signs. Where it splits at semicolons or tabs, it may ignore the
 * quotes too, and then a cell opens after each of those and on each new line.
 */
function csvCell(text: string): string {
  const harmless = text.replace(/(^|[;\t\r\n])(?=[ "]*[=+@＝＋＠－-])/g, "$1'");
  return `"${harmless.replaceAll('"', '""')}"`;
}

/** The importer links rows by their Issue Id, and reads a repeated column as a list. */
export function importCsv(plan: Plan, { issueType = 'Epic' }: Destination): string {
  const rows = dueIssues(plan, 'csv');
  const reference = (issue: Issue): string => issue.key ?? String(rows.indexOf(issue) + 1);
  const blocked = rows.map(({ epic }) =>
    issuesOf(plan)
      .filter(({ blockers }) => blockers.includes(epic))
      .map(reference),
  );
  const width = Math.max(0, ...blocked.map(({ length }) => length));
  const padded = (cells: string[], filler: string): string[] =>
    Array.from({ length: width }, (_, at) => cells[at] ?? filler);
  const lines = [
    ['Issue Id', 'Issue Type', 'Summary', 'Epic Name', 'Description', 'Labels', ...padded([], 'Blocks')],
    ...rows.map((issue, index) => [
      reference(issue),
      issueType,
      issue.summary,
      issue.summary,
      toWiki(issue.description),
      issue.epic.label,
      ...padded(blocked[index] ?? [], ''),
    ]),
  ];
  return lines.map((cells) => `${cells.map(csvCell).join(',')}\r\n`).join('');
}
