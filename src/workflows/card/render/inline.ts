import { stretches } from '../../shared/stretches.ts';
import type { Span } from '../documents/block/spans.ts';
import { type Content, html } from './markup.ts';

const SAFE_SCHEMES = ['http:', 'https:', 'mailto:'];

export function inline(spans: readonly Span[]): Content {
  // A bold run is one element, whatever changes inside it.
  const runs = stretches(spans, (before, next) => before.bold === next.bold);
  return runs.map((run) => (run[0].bold ? html`<strong>${run.map(styled)}</strong>` : run.map(styled)));
}

function styled({ text, italic, struck, code, href }: Span): Content {
  let content: Content = text.split('\n').map((line, index) => [index > 0 && html`<br>`, line]);
  if (code) content = html`<code>${content}</code>`;
  if (italic) content = html`<em>${content}</em>`;
  if (struck) content = html`<s>${content}</s>`;
  const address = safeAddress(href);
  return address && text.trim() ? html`<a href="${address}" rel="noreferrer">${content}</a>` : content;
}

/** Parsed as a browser parses it, so that no spelling of another scheme gets through. */
function safeAddress(href: string | undefined): string | undefined {
  const url = href !== undefined && URL.canParse(href) ? new URL(href) : undefined;
  return url && SAFE_SCHEMES.includes(url.protocol) ? url.href : undefined;
}
