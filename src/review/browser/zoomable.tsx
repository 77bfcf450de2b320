import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';

/** A part that may be wider than the page. It takes the focus, so that the keyboard can scroll it. */
export function Scroller({ children }: { children: ComponentChildren }): ComponentChildren {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be focusable
    <div class="scroller" tabIndex={0}>
      {children}
    </div>
  );
}

/** Fits a picture to the page, and offers its full size where that makes it small. */
export function Zoomable({ width, children }: { width: number; children: ComponentChildren }): ComponentChildren {
  const element = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(width);
  const [isFull, setFull] = useState(false);
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width ?? 0));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, []);
  return (
    <div class="zoomable" ref={element}>
      <Scroller>
        <div style={{ width: `${width}px`, maxWidth: isFull ? 'none' : '100%' }}>{children}</div>
      </Scroller>
      {room < width * 0.9 && (
        <button type="button" class="small" onClick={() => setFull(!isFull)}>
          {isFull ? 'Fit to page' : 'Full size'}
        </button>
      )}
    </div>
  );
}
