import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';

export function ExhibitFrame({
  title,
  summary,
  children,
}: {
  title: string;
  summary: string;
  children: ComponentChildren;
}): ComponentChildren {
  const [isOpen, setOpen] = useState(true);
  return (
    <section class="panel exhibit">
      <header>
        <h2>
          <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <span>
              {title} <span class="summary">{summary}</span>
            </span>
          </button>
        </h2>
      </header>
      {isOpen && children}
    </section>
  );
}
