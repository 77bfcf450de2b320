import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { DiagramOrder, Drawn } from './diagram.ts';
import { Zoomable } from './zoomable.tsx';

const DARK = matchMedia('(prefers-color-scheme: dark)');

let frame: Promise<HTMLIFrameElement> | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Mermaid is loaded with the first diagram. */
function loadFrame(): Promise<HTMLIFrameElement> {
  frame ??= new Promise((resolve) => {
    const element = Object.assign(document.createElement('iframe'), {
      src: '/diagram',
      className: 'workshop',
      title: 'Draws diagrams',
      inert: true,
    });
    element.sandbox.add('allow-scripts');
    element.addEventListener('load', () => resolve(element));
    document.body.append(element);
  });
  return frame;
}

function draw(order: DiagramOrder): Promise<Drawn> {
  const drawn = queue.then(loadFrame).then(
    ({ contentWindow }) =>
      new Promise<Drawn>((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = ({ data }) => resolve(data);
        contentWindow?.postMessage(order, '*', [port2]);
      }),
  );
  queue = drawn;
  return drawn;
}

export function MermaidDiagram({ source }: { source: string }): ComponentChildren {
  const [isDark, setDark] = useState(DARK.matches);
  const [drawn, setDrawn] = useState<Drawn>();
  useEffect(() => {
    const follow = (): void => setDark(DARK.matches);
    DARK.addEventListener('change', follow);
    return () => DARK.removeEventListener('change', follow);
  }, []);
  useEffect(() => void draw({ source, isDark }).then(setDrawn), [source, isDark]);

  const isFaulty = drawn && 'error' in drawn;
  return (
    <figure class="diagram">
      {!drawn && <p class="muted">Drawing the diagram…</p>}
      {drawn && 'error' in drawn && <p class="callout warning">This diagram cannot be drawn. {drawn.error}</p>}
      {drawn && 'svg' in drawn && (
        <Zoomable width={drawn.width}>
          <img
            src={`data:image/svg+xml,${encodeURIComponent(drawn.svg)}`}
            alt="A Mermaid diagram. Its source follows."
          />
        </Zoomable>
      )}
      <details open={isFaulty}>
        <summary>Diagram source</summary>
        <pre>{source}</pre>
      </details>
    </figure>
  );
}
