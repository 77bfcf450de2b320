import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { RunSummary, View } from '../api.ts';
import { Words } from './history.tsx';
import { linkTo, StateBadge, spoken, Worded } from './labels.tsx';
import { Stages } from './overview.tsx';

const DETAILS_SHOWN = 3;
/** A dialog lists the files and the findings. Here they are shown themselves. */
const SHOWN_IN_FULL = /^(Covers: |(error|warning|info) \S+:\d+ |…and \d+ more, which `gatewright check`)/;

/** The head of a review: the words of the dialog, and what was asked for last time. */
export function Brief({ view, summary }: { view: View; summary: RunSummary | undefined }): ComponentChildren {
  const { run, gate, state, question, notice, asked } = view;
  const [isWhole, setWhole] = useState(false);
  const [first, gist, cautions, ...rest] = question?.lines ?? [];
  const [, title = first, alert] = /^(.*\?) (.+)$/.exec(first ?? '') ?? [];
  const details = rest.filter((line) => line && !SHOWN_IN_FULL.test(line));
  const isCut = !isWhole && details.length > DETAILS_SHOWN + 1;

  return (
    <div class="brief">
      <p class="eyebrow">
        {gate ? (
          <span>
            <a href={linkTo({ run })}>{run}</a> / {gate}
          </span>
        ) : (
          'Run'
        )}
        {state && <StateBadge state={state} />}
      </p>
      <h1>{title ?? (gate ? spoken(gate) : run)}</h1>
      {alert && <p class="callout warning">{alert}</p>}
      <p class="gist">
        <Worded text={gist ?? (notice || summary?.standing) ?? ''} />
      </p>
      {!gate && summary && <Stages run={summary} />}
      {cautions && <p class="cautions">{cautions}</p>}
      {details.length > 0 && (
        <ul class="details">
          {details.slice(0, isCut ? DETAILS_SHOWN : undefined).map((line) => (
            <li key={line}>
              <Worded text={line} />
            </li>
          ))}
        </ul>
      )}
      {isCut && (
        <button type="button" class="link" onClick={() => setWhole(true)}>
          Show {details.length - DETAILS_SHOWN} more
        </button>
      )}
      {asked.map((decision) => (
        <div key={decision.id} class="panel requested">
          <p class="label">
            {decision.person ?? decision.who} asked for {decision.decision.replace('request_', '').replaceAll('_', ' ')}
          </p>
          <Words decision={decision} />
        </div>
      ))}
    </div>
  );
}
