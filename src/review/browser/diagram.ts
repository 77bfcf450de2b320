import type { Mermaid } from 'mermaid';

// Runs in a sandboxed frame. Mermaid needs inline styles and builds markup from a document's text,
// so it is kept away from the page, which shows what it draws as a picture.

declare const mermaid: Mermaid;

export interface DiagramOrder {
  source: string;
  isDark: boolean;
}

export type Drawn = { svg: string; width: number } | { error: string };

const LIGHT = {
  primaryColor: '#eef1fd',
  primaryBorderColor: '#8793e0',
  primaryTextColor: '#1c2029',
  lineColor: '#5b6372',
  secondaryColor: '#f4f5f7',
  tertiaryColor: '#f8f9fa',
  edgeLabelBackground: '#fff',
  background: '#fff',
};
const DARK = {
  primaryColor: '#252b4a',
  primaryBorderColor: '#7381d8',
  primaryTextColor: '#e4e6eb',
  lineColor: '#a0a7b5',
  secondaryColor: '#23262e',
  tertiaryColor: '#1e2128',
  edgeLabelBackground: '#191b21',
  background: '#191b21',
};

async function draw({ source, isDark }: DiagramOrder): Promise<Drawn> {
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    htmlLabels: false,
    theme: 'base',
    themeVariables: {
      ...(isDark ? DARK : LIGHT),
      darkMode: isDark,
      fontSize: '14px',
      fontFamily: 'Inter, system-ui, sans-serif',
    },
  });
  const { svg } = await mermaid.render('diagram', source);
  const element = new DOMParser().parseFromString(svg, 'text/html').querySelector('svg');
  if (!element) return { error: 'Mermaid drew nothing.' };
  return { svg: new XMLSerializer().serializeToString(element), width: element.viewBox.baseVal.width };
}

addEventListener('message', async ({ source, data, ports: [port] }: MessageEvent<DiagramOrder>) => {
  if (source !== parent) return;
  port?.postMessage(
    await draw(data).catch((error: unknown) => ({ error: error instanceof Error ? error.message : String(error) })),
  );
});
