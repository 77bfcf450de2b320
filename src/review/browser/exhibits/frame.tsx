import type { ComponentChildren } from 'preact';

export function ExhibitFrame({
  title,
  summary,
  children,
}: {
  title: string;
  summary: string;
  children: ComponentChildren;
}) {
  return (
    <section class="panel exhibit" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <p class="muted">{summary}</p>
      </header>
      {children}
    </section>
  );
}
