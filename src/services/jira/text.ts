/** A description. Its texts are plain and on one line each, except that backticks mark code. */
export type Block = { heading: string } | { text: string } | { items: string[] };

export interface Content {
  summary: string;
  description: Block[];
}

interface Span {
  text: string;
  isCode: boolean;
}

function spans(text: string): Span[] {
  return text
    .split(/`([^`]+)`/)
    .map((part, index) => ({ text: part, isCode: index % 2 === 1 }))
    .filter((span) => span.text !== '');
}

/** The Atlassian Document Format, for Cloud. It allows no empty text and no empty list. */
export function toAdf(blocks: readonly Block[]): object {
  const inline = (text: string): object[] =>
    spans(text).map((span) => ({ type: 'text', text: span.text, ...(span.isCode && { marks: [{ type: 'code' }] }) }));
  const paragraph = (text: string): object => ({ type: 'paragraph', content: inline(text) });
  const content = blocks.flatMap((block) => {
    if ('heading' in block) return [{ type: 'heading', attrs: { level: 3 }, content: inline(block.heading) }];
    if ('text' in block) return [paragraph(block.text)];
    const items = block.items.map((item) => ({ type: 'listItem', content: [paragraph(item)] }));
    return items.length > 0 ? [{ type: 'bulletList', content: items }] : [];
  });
  return { version: 1, type: 'doc', content };
}

function toLines(blocks: readonly Block[], heading: string, inline: (text: string) => string): string {
  const written = blocks.map((block) => {
    if ('heading' in block) return `${heading} ${inline(block.heading)}`;
    return 'text' in block ? inline(block.text) : block.items.map((item) => `* ${inline(item)}`).join('\n');
  });
  return written.join('\n\n');
}

// Inside a word, a hyphen or an underscore is no markup. Brackets and some pairs of signs would become icons.
const WIKI_MARKUP =
  /[*{}[\]|!^~#]|(?<![\p{L}\p{N}])[-+_]|[-+_](?![\p{L}\p{N}])|\?(?=\?)|\((?=(?:[^\s()]|on|off|flag|\*\w)\))|[:;](?=[()PD])/gu;

/** Wiki markup, for Data Center and for the CSV importer. */
export function toWiki(blocks: readonly Block[]): string {
  const escaped = (text: string): string =>
    text
      .replace(/&(?=#?\w+;)/g, '&amp;')
      .split('\\')
      .map((part) => part.replace(WIKI_MARKUP, '\\$&'))
      .join('&#92;');
  return toLines(blocks, 'h3.', (text) =>
    spans(text)
      .map((span) => (span.isCode ? `{{${escaped(span.text)}}}` : escaped(span.text)))
      .join('')
      .replace(/^(h[1-6]|bq)\./, '$1&#46;'),
  );
}

/** What Jira MCP servers take. */
export function toMarkdown(blocks: readonly Block[]): string {
  return toLines(blocks, '###', (text) =>
    spans(text)
      .map((span) => (span.isCode ? `\`${span.text}\`` : span.text.replace(/[\\`*_[\]<~|]|&(?=#?\w+;)/g, '\\$&')))
      .join('')
      .replace(/^[#>+-]|(?<=^\d{1,9})[.)]/, '\\$&'),
  );
}
