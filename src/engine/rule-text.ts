import type { RuleDescription } from './findings.ts';

/** A rule's page, in Markdown, under a heading of the given depth. */
export function explainRule({ id, severity, why, example }: RuleDescription, depth: number): string {
  const shown = (text: string | null): string =>
    text === null ? '(The file is absent.)' : `\`\`\`\`text\n${text.trimEnd()}\n\`\`\`\``;
  const file = example.file.includes('/') ? `\`${example.file}\`` : example.file;
  return [
    `${'#'.repeat(depth)} ${id}`,
    `**${severity}.** ${why}`,
    `Reported${example.verified ? ' after `verify_sources`' : ''}, in ${file}:`,
    shown(example.bad),
    'Accepted:',
    shown(example.good),
  ].join('\n\n');
}
