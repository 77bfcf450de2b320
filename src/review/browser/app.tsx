import type { ComponentChildren } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { PageState, Place } from '../api.ts';
import { queryOf, useLive } from './client.ts';
import { History } from './history.tsx';
import { Worded } from './labels.tsx';
import { Navigation } from './navigation.tsx';
import { awaitsPerson, Overview } from './overview.tsx';
import { Review } from './review.tsx';

const READ_ONLY =
  'This browser can only read. To decide, run `gatewright review --no-open` in a terminal, and open its link.';

function useHash(): URLSearchParams {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => addEventListener('hashchange', () => setHash(location.hash)), []);
  return new URLSearchParams(hash.slice(1));
}

export function App(): ComponentChildren {
  const hash = useHash();
  const place = { run: hash.get('run') ?? undefined, gate: hash.get('gate') ?? undefined };
  const isHistory = hash.has('history');
  const query = queryOf(place);
  const { state, mayDecide, trouble, query: loaded } = useLive(query);
  const [receipt, setReceipt] = useState<string>();
  const main = useRef<HTMLElement>(null);

  useEffect(() => {
    scrollTo(0, 0);
    if (state) main.current?.focus({ preventScroll: true });
    if (query || isHistory) setReceipt(undefined);
  }, [query, isHistory]);
  useEffect(() => {
    const waiting = state?.waiting.filter(awaitsPerson).length;
    const names = [place.gate, place.run, state?.project.name, 'Gatewright'].filter(Boolean);
    document.title = `${waiting ? `(${waiting}) ` : ''}${names.join(' · ')}`;
  });

  const onRecorded = (text: string): void => {
    setReceipt(text);
    location.hash = '';
  };
  const notice = trouble ?? (state && !mayDecide ? READ_ONLY : undefined);
  return (
    <div class="app">
      <button type="button" class="skip" onClick={() => main.current?.focus()}>
        Skip to the content
      </button>
      {state && <Navigation state={state} place={place} isHistory={isHistory} />}
      <main ref={main} tabIndex={-1}>
        <div role="status" class="notices">
          {notice && (
            <p class={`notice ${trouble ? 'bad' : 'quiet'}`}>
              <Worded text={notice} />
            </p>
          )}
          {receipt && <p class="notice good">{receipt}</p>}
        </div>
        {state && loaded === query && <Content {...{ state, place, isHistory, mayDecide, onRecorded }} />}
      </main>
    </div>
  );
}

function Content(props: {
  state: PageState;
  place: Place;
  isHistory: boolean;
  mayDecide: boolean;
  onRecorded(text: string): void;
}): ComponentChildren {
  const { state, place, isHistory, mayDecide, onRecorded } = props;
  if (state.view) return <Review key={queryOf(place)} view={state.view} {...{ state, mayDecide, onRecorded }} />;
  if (place.run) {
    const broken = state.runs.find(({ id, stages }) => id === place.run && stages.length === 0);
    return (
      <div class="column">
        <h1>{broken ? `${broken.id} cannot be read` : 'Nothing is here'}</h1>
        <p class="gist">
          {broken?.standing ?? `The project has no ${place.gate ? `gate “${place.gate}” in ` : ''}run “${place.run}”.`}
        </p>
      </div>
    );
  }
  if (!isHistory) return <Overview {...{ state, mayDecide, onRecorded }} />;
  return (
    <div class="column">
      <h1>History</h1>
      <p class="gist">Every signed decision in the ledger, the newest first.</p>
      <History decisions={state.history} />
    </div>
  );
}
