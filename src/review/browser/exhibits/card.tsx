import type { ComponentChildren } from 'preact';
import type { CardPreview } from '../../api.ts';
import { queryOf } from '../client.ts';
import { Badge, spoken, Worded } from '../labels.tsx';
import { ExhibitFrame } from './frame.tsx';

export function Card({ card: { hash, verdicts }, run }: { card: CardPreview; run: string }): ComponentChildren {
  return (
    <ExhibitFrame title="The card" summary="As a reader sees it on a phone">
      <div class="card">
        <iframe key={hash} sandbox="" title="The card, at a phone’s width" src={`/card?${queryOf({ run })}`} />
        <ul aria-label="The card’s gates">
          {verdicts.map(({ id, name, result, note, isJudged }) => (
            <li key={id}>
              <p class="row-head">
                <span>
                  <strong>{id}</strong> {name}
                </span>
                <Verdict result={result} isJudged={isJudged} />
              </p>
              <p class="fine">
                <Worded text={note} />
              </p>
            </li>
          ))}
        </ul>
      </div>
    </ExhibitFrame>
  );
}

function Verdict({ result, isJudged }: { result: string; isJudged: boolean }): ComponentChildren {
  if (result !== 'pass') return <Badge tone={result === 'fail' ? 'bad' : 'warning'}>{spoken(result)}</Badge>;
  return isJudged ? <Badge tone="quiet">Agent’s word</Badge> : <Badge tone="good">Pass</Badge>;
}
