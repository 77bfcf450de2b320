import { withEntities } from '../../../markdown/entities.ts';
/** HTML that is safe to place. A string never is, so a card’s text cannot pass for it. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which every string is text, in an element or in a quoted attribute. */
export function html(strings: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(strings.reduce((source, string, index) => source + serialise(contents[index - 1]) + string));
}

function serialise(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (typeof content === 'string') return escaped(content);
  if (typeof content === 'number') return String(Math.round(content * 100) / 100);
  return content ? content.map(serialise).join('') : '';
}

/** Control characters go too, and those that would reverse the text around them. */
function escaped(text: string): string {
  return withEntities(text.replace(/[\u202A-\u202E]|[^\n\t -~\u00A0-\uFFFF]/g, ''));
}

/** The attribute with the space before it, or nothing where no name applies. */
export function classes(...names: (string | false | undefined)[]): Content {
  const list = names.filter(Boolean).join(' ');
  return list && html` class="${list}"`;
}
