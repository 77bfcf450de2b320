import { useEffect } from 'preact/hooks';

const STEPS: Record<string, number> = { j: 1, k: -1 };
const ARROWS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

/** j and k, or the arrows once a passage has the focus, go from passage to passage; c comments; d goes to the decision. */
export function useReadingKeys(): void {
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
}

function onKey(event: KeyboardEvent): void {
  const { key, ctrlKey, metaKey, altKey, target } = event;
  if (ctrlKey || metaKey || altKey || target instanceof HTMLTextAreaElement) return;
  const focused = target instanceof HTMLElement && target.matches('.add') ? target : undefined;
  const step = STEPS[key] ?? (focused && ARROWS[key]);

  if (step) move(focused, step);
  else if (key === 'c') (document.querySelector<HTMLElement>('.on-selection') ?? focused)?.click();
  else if (key === 'd') document.getElementById('decision')?.focus();
  else return;
  event.preventDefault();
}

function move(from: HTMLElement | undefined, step: number): void {
  const buttons = [...document.querySelectorAll<HTMLElement>('.add')];
  const next = from
    ? buttons[buttons.indexOf(from) + step]
    : buttons.find((button) => button.getBoundingClientRect().top > 0);
  next?.focus({ preventScroll: true });
  next?.parentElement?.scrollIntoView({ block: 'nearest' });
}
