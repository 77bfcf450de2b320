// The pieces from which the rules of every workflow build their examples.

export type Fields = Record<string, string>;

export function card(heading: string, fields: Fields): string {
  const lines = Object.entries(fields).flatMap(([label, value]) => (value ? [`- **${label}**: ${value}\n`] : []));
  return `## ${heading}\n${lines.join('')}`;
}

export function sections(bodies: Fields): string {
  return Object.entries(bodies)
    .map(([title, body]) => `## ${title}\n${body}\n`)
    .join('\n');
}

export function grid(...rows: string[]): string {
  const [header = '', ...body] = rows.map((row) => `| ${row} |`);
  return [header, header.replace(/[^|]+/g, '---'), ...body].join('\n');
}
