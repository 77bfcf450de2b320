import type { ComponentChildren } from 'preact';
import { fileName } from '../../engine/short-name.ts';
import type { Decision } from '../api.ts';
import { Badge, linkTo, StateMark, spoken, type Tone } from './labels.tsx';

const ROUTES: Record<string, string> = { dialog: 'in a dialog', terminal: 'in a terminal', page: 'on the review page' };
const STANDINGS: Record<NonNullable<Decision['standing']>, [label: string, tone: Tone]> = {
  holds: ['Holds', 'quiet'],
  stale: ['Files changed since', 'warning'],
  opposed: ['Opposed by another decision', 'bad'],
  superseded: ['Superseded', 'quiet'],
  earlier_round: ['Earlier round', 'quiet'],
  gone: ['No longer there', 'quiet'],
  unreadable: ['Run cannot be read', 'bad'],
};
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

function verbOf({ question, decision, approves }: Decision): string {
  if (question !== undefined) return 'answered a question';
  if (decision === 'request_changes') return 'requested changes at';
  if (decision === 'approve') return 'approved';
  return `chose “${spoken(decision)}”${approves ? ' and approved' : ' at'}`;
}

export function History({ decisions }: { decisions: Decision[] }): ComponentChildren {
  if (decisions.length === 0) return <p class="panel empty">Nothing has been decided yet.</p>;
  return (
    <ol class="panel rows history">
      {decisions.map((one) => (
        <li key={one.id}>
          <StateMark
            state={
              one.decision === 'request_changes'
                ? 'changes_requested'
                : one.approves || !one.gate
                  ? 'approved'
                  : 'pending'
            }
          />
          <div>
            <p class="row-head">
              <span>
                <strong>{one.person ?? one.who}</strong> {verbOf(one)}{' '}
                {one.gate && (
                  <a href={linkTo(one)}>
                    {one.run} / {one.gate}
                  </a>
                )}
              </span>
              {one.gate && one.standing && (
                <Badge tone={STANDINGS[one.standing][1]}>{STANDINGS[one.standing][0]}</Badge>
              )}
            </p>
            <p class="fine">
              {Number.isNaN(Date.parse(one.when)) ? one.when : TIME.format(new Date(one.when))} ·{' '}
              {ROUTES[one.route] ?? one.route}
              {one.through && `, at gate ${one.through}`} · <span title={one.key}>key {one.key.slice(0, 8)}</span>
            </p>
            <Words decision={one} />
          </div>
        </li>
      ))}
    </ol>
  );
}

export function Words({
  decision: { question, decision, comment, items = {}, passages = [] },
}: {
  decision: Decision;
}): ComponentChildren {
  return (
    <>
      {question !== undefined && (
        <div class="said">
          <blockquote>{question}</blockquote>
          <p>{decision}</p>
        </div>
      )}
      {Object.entries(items).map(([item, choice]) => (
        <p key={item} class="said">
          {item}: {spoken(choice)}
        </p>
      ))}
      {comment && <p class="said">{comment}</p>}
      {passages.map((passage) => (
        <div key={passage} class="said">
          <blockquote>
            <code title={passage.file}>
              {fileName(passage.file)}:{passage.line}
            </code>{' '}
            {passage.quote}
          </blockquote>
          <p>{passage.comment}</p>
        </div>
      ))}
    </>
  );
}
