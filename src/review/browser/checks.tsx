import type { ComponentChildren } from 'preact';
import { count } from '../../markdown/words.ts';
import type { Judgment, View } from '../api.ts';
import { Badge, type Tone, Worded } from './labels.tsx';
import { FindingText, Jump } from './notes.tsx';

const ANSWERS: Record<NonNullable<Judgment['answer']> | 'none', [label: string, tone: Tone]> = {
  // Never green: nobody has checked the agent's yes.
  yes: ['Says yes', 'quiet'],
  no: ['Says no', 'bad'],
  not_applicable: ['Says it does not apply', 'warning'],
  none: ['No answer', 'warning'],
};

export function Checks({ view: { findings, rules, judgments } }: { view: View }): ComponentChildren {
  const relaxed = rules.filter((rule) => rule.relaxed);
  const silent = rules.filter(({ id, relaxed }) => relaxed !== 'off' && !findings.some(({ rule }) => rule === id));
  return (
    <div class="checks">
      <section>
        <h2>Checked by the machine</h2>
        <p class="muted">Gatewright works these out from the files, whatever the agent says.</p>
        <ul class="panel rows">
          {findings.map((finding) => (
            <li key={finding}>
              <FindingText finding={finding} />
              <Jump to={finding} />
            </li>
          ))}
          {relaxed.map(({ id, relaxed }) => (
            <li key={id}>
              <Badge tone="warning">Config</Badge> Rule <code>{id}</code> is set to “{relaxed}”.
            </li>
          ))}
          <li>
            <details>
              <summary>{count(silent.length, 'rule')} found nothing</summary>
              <dl>
                {silent.map(({ id, why }) => (
                  <div key={id}>
                    <dt>
                      <code>{id}</code>
                    </dt>
                    <dd>
                      <Worded text={why} />
                    </dd>
                  </div>
                ))}
              </dl>
            </details>
          </li>
        </ul>
      </section>
      <section>
        <h2>The agent’s word</h2>
        <p class="muted">
          No machine can decide these. The agent answered them about its own work, and nothing has checked the answers.
        </p>
        {judgments.length === 0 ? (
          <p class="panel empty">The agent vouches for nothing here.</p>
        ) : (
          <ul class="panel rows">
            {judgments.map(({ step, question, answer, reason, blocking }) => {
              const [label, tone] = ANSWERS[answer ?? 'none'];
              return (
                <li key={step + question}>
                  <p class="row-head">
                    <span>{question}</span> <Badge tone={tone}>{label}</Badge>
                  </p>
                  <p class="fine">
                    {reason && `“${reason}” · `}step {step}
                    {blocking && ', blocking'}
                  </p>
                </li>
              );
            })}
          </ul>
        )}
      </section>
    </div>
  );
}
