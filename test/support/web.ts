import { createServer } from 'node:http';
import { PDFDocument, StandardFonts } from 'pdf-lib';
import { onTestFinished } from 'vitest';

/** A site on loopback. A route is a page of HTML, or a handler. Any other path is 404. */
export async function site(routes: Record<string, unknown>) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    const route = routes[request.url];
    if (typeof route === 'function') route(request, response);
    else response.writeHead(route === undefined ? 404 : 200, { 'content-type': 'text/html' }).end(route);
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  onTestFinished(close);
  const host = `127.0.0.1:${server.address().port}`;
  return { server, host, requests, routes, close, url: (path: string) => `http://${host}${path}` };
}

export const answer =
  (status: number, headers = {}, body: string | Buffer = '') =>
  (_, response) =>
    response.writeHead(status, headers).end(body);

/** Each page is a list of lines. */
export async function pdf(...pages: string[][]) {
  const document = await PDFDocument.create();
  const font = await document.embedFont(StandardFonts.TimesRoman);
  document.setTitle('A report');
  for (const lines of pages)
    document.addPage().drawText(lines.join('\n'), { font, size: 11, lineHeight: 14, x: 50, y: 750 });
  return answer(200, { 'content-type': 'application/pdf' }, Buffer.from(await document.save()));
}
