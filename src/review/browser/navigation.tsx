import type { ComponentChildren } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { PageState, Place } from '../api.ts';
import { linkTo, StateMark, spoken } from './labels.tsx';
import { awaitsPerson } from './overview.tsx';

export function Navigation({
  state,
  place,
  isHistory,
}: {
  state: PageState;
  place: Place;
  isHistory: boolean;
}): ComponentChildren {
  const [isOpen, setOpen] = useState(false);
  useEffect(() => setOpen(false), [place.run, place.gate, isHistory]);
  const waiting = state.waiting.filter(awaitsPerson).length;
  const current = (isHere: boolean): 'page' | undefined => (isHere ? 'page' : undefined);

  return (
    <header class="side">
      <div class="brand">
        <img src="/icon.svg" alt="" width={26} height={26} />
        <p title={state.project.root}>
          <strong>{state.project.name}</strong>
          <span>Gatewright</span>
        </p>
        <button type="button" class="small menu" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          Menu
        </button>
      </div>
      <nav aria-label="Runs and gates" class={isOpen ? 'open' : undefined}>
        <a href="#overview" aria-current={current(!place.run && !isHistory)}>
          Overview {waiting > 0 && <span class="count waiting">{waiting} waiting</span>}
        </a>
        <a href="#history" aria-current={current(isHistory)}>
          History
        </a>
        {state.runs.map(({ id: run, stages }) => (
          <div key={run} class="run">
            <a href={linkTo({ run })} title={run} aria-current={current(place.run === run && !place.gate)}>
              <strong>{run.replace(/^CARD-\d{4}-\d\d-\d\d-/, 'card: ')}</strong>
            </a>
            {stages
              .filter((stage) => stage.kind === 'gate')
              .map(({ id: gate, state }) => (
                <a
                  key={gate}
                  href={linkTo({ run, gate })}
                  aria-current={current(place.run === run && place.gate === gate)}
                >
                  <StateMark state={state} /> {spoken(gate)}
                </a>
              ))}
          </div>
        ))}
      </nav>
    </header>
  );
}
