import type { ComponentChildren } from 'preact';
import type { GateState, Place } from '../api.ts';
import { queryOf } from './client.ts';

export type Tone = 'waiting' | 'good' | 'bad' | 'warning' | 'quiet';

const STATES: Record<GateState, [label: string, tone: Tone]> = {
  not_reached: ['Not reached', 'quiet'],
  pending: ['Waiting', 'waiting'],
  approved: ['Approved', 'good'],
  changes_requested: ['Changes requested', 'bad'],
  stale: ['Changed since approval', 'warning'],
};

export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): ComponentChildren {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function StateBadge({ state }: { state: GateState }): ComponentChildren {
  const [label, tone] = STATES[state];
  return <Badge tone={tone}>{label}</Badge>;
}

/** Each state has a shape as well as a colour. */
export function StateMark({ state }: { state: GateState }): ComponentChildren {
  return <span class={`mark ${state}`} role="img" aria-label={STATES[state][0]} title={STATES[state][0]} />;
}

/** `approve_and_apply` reads "Approve and apply". */
export function spoken(id: string): string {
  return id.replaceAll('_', ' ').replace(/^./, (letter) => letter.toUpperCase());
}

export function linkTo(place: Place): string {
  return `#${queryOf(place)}`;
}

/** A line of the server's, with what it puts in backticks as code. */
export function Worded({ text }: { text: string }): ComponentChildren {
  return <>{text.split(/`([^`]+)`/).map((part, index) => (index % 2 ? <code key={part}>{part}</code> : part))}</>;
}

export function Switch<Id extends string>(props: {
  label: string;
  look: 'tabs' | 'segments';
  options: [id: Id, label: ComponentChildren][];
  chosen: Id;
  choose(id: NoInfer<Id>): void;
}): ComponentChildren {
  return (
    <fieldset class={props.look} aria-label={props.label}>
      {props.options.map(([id, label]) => (
        <button key={id} type="button" aria-pressed={id === props.chosen} onClick={() => props.choose(id)}>
          {label}
        </button>
      ))}
    </fieldset>
  );
}
