import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Response {
  status: number;
  type: string;
  body: string | Buffer;
  policy?: string;
  etag?: string;
}

const NOTHING = "default-src 'none'; base-uri 'none'; form-action 'none'";
const PAGE_POLICY = `${NOTHING}; frame-ancestors 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' data:; frame-src 'self'; require-trusted-types-for 'script'`;
/** A sandboxed frame has an origin of its own, so nothing in it can reach the secret. */
const FRAME = `${NOTHING}; frame-ancestors 'self'; style-src 'unsafe-inline'; img-src data:`;
const DIAGRAM_POLICY = `${FRAME}; sandbox allow-scripts; script-src 'self'`;
export const CARD_POLICY = `${FRAME}; sandbox`;

export const HTML = 'text/html; charset=utf-8';
const SCRIPT = 'text/javascript; charset=utf-8';

const ASSETS = new Map<string, { file: string; type: string; policy?: string }>([
  ['/', { file: 'page.html', type: HTML, policy: PAGE_POLICY }],
  ['/page.js', { file: 'page.js', type: SCRIPT }],
  ['/page.css', { file: 'page.css', type: 'text/css; charset=utf-8' }],
  ['/icon.svg', { file: 'icon.svg', type: 'image/svg+xml' }],
  ['/diagram', { file: 'diagram.html', type: HTML, policy: DIAGRAM_POLICY }],
  ['/diagram.js', { file: 'diagram.js', type: SCRIPT }],
  ['/mermaid.js', { file: 'mermaid.js', type: SCRIPT }],
]);

export function asset(folder: string, path: string): Response | undefined {
  const found = ASSETS.get(path);
  return found && { ...found, status: 200, body: readFileSync(join(folder, found.file)) };
}

export function json(value: unknown, status = 200): Response {
  return { status, type: 'application/json', body: JSON.stringify(value) };
}

export function failure(status: number, error: string): Response {
  return json({ error }, status);
}

export function headersOf({
  type,
  policy = `${NOTHING}; frame-ancestors 'none'`,
  etag,
}: Response): Record<string, string> {
  return {
    'content-type': type,
    'content-security-policy': policy,
    'cache-control': 'no-store',
    'referrer-policy': 'no-referrer',
    'x-content-type-options': 'nosniff',
    'x-dns-prefetch-control': 'off',
    'cross-origin-opener-policy': 'same-origin',
    ...(etag && { etag }),
  };
}
