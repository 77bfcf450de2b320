import { expect } from 'vitest';
import {
  CARD,
  differences,
  type Files,
  gatesOf,
  isAmong,
  isGate,
  MAY_REVISE,
  ORDER,
  PAGE,
  publishedWords,
  type Words,
  wordsOf,
  workflowOf,
} from './promises.ts';

export interface Decider {
  who: string;
  route: string;
}

interface Decision extends Decider {
  gate: string;
  verdict: 'yes' | 'no' | 'later';
  words: Words;
  /** A later start opened a new round. */
  isPast?: boolean;
}

/** What people have really said. It knows nothing of hashes, records or signatures. */
export class Model {
  decisions: Decision[] = [];
  config: { approvers?: string[]; gates?: Record<string, { approvers?: string[]; dialog?: boolean }> } = {};
  /** Until records are destroyed or the config changes, only the last word on a gate counts. Then an earlier one may. */
  isUndisturbed = true;
  /** Mode B has no `criteria` gate. */
  isReassessing = false;

  copy() {
    return Object.assign(new Model(), structuredClone({ ...this }));
  }

  allows(gate: string, { who, route }: Decider) {
    const { approvers = this.config.approvers, dialog = true } = this.config.gates?.[gate] ?? {};
    return (approvers?.includes(who) ?? true) && (dialog || route !== 'dialog');
  }

  openRound(workflow: string) {
    for (const decision of this.decisions) decision.isPast ||= workflowOf(decision.gate) === workflow;
  }

  private standing(gate: string, verdict: Decision['verdict']) {
    const own = this.decisions.filter((one) => one.gate === gate);
    const inForce = this.isUndisturbed ? own.filter(({ isPast }) => !isPast).slice(-1) : own;
    return inForce.filter((one) => one.verdict === verdict && (verdict === 'no' || this.allows(gate, one)));
  }

  private says(gate: string, verdict: Decision['verdict'], files: Files, counts = (_path: string) => true) {
    const words = wordsOf(gate, files);
    return this.standing(gate, verdict).some((one) => !differences(one.words, words).some(counts));
  }

  isApproved(gate: string, files: Files) {
    const isOut = Object.keys(files).some((path) => CARD.test(path) && /^status: published/m.test(files[path]));
    if (!isOut) return this.says(gate, 'yes', files);
    // Once a card is out, its page may be drawn again and its research change, except for the facts that it draws on.
    const now = publishedWords(wordsOf(gate, files));
    return this.standing(gate, 'yes').some(({ words }) => publishedWords(words) === now);
  }

  checkStates(states: Record<string, string>, files: Files) {
    for (const [gate, state] of Object.entries(states)) {
      const isEarned = {
        approved: () => this.isApproved(gate, files),
        stale: () => this.standing(gate, 'yes').length > 0,
        changes_requested: () => this.says(gate, 'no', files),
      }[state];
      expect(isEarned?.() ?? true, `${gate} is ${state}, and no person said so of these words`).toBe(true);
    }
  }

  /** For a call that wrote something, with the files as they were before it. */
  checkStep(tool: string, files: Files) {
    const order = Object.values(ORDER).find((stages) => stages.includes(tool)) ?? [];
    const at = order.indexOf(tool);
    // Work that a later gate has seen may be mended while gates are stale, since it will be shown again.
    const isRework = this.decisions.some(({ gate }) => order.indexOf(gate) > at && gate !== 'plan/export');
    for (const gate of order.slice(0, at).filter(isGate)) {
      if (this.isReassessing && gate === 'research/criteria') continue;
      const isOpen = this.says(gate, 'yes', files, (path) => !isRework && !isAmong(MAY_REVISE[tool] ?? [], path));
      expect(isOpen, `${tool} wrote ahead of ${gate}`).toBe(true);
    }
  }

  checkExport(files: Files) {
    for (const gate of gatesOf('plan'))
      expect(this.isApproved(gate, files), `The epics were exported ahead of ${gate}`).toBe(true);
  }

  /** The page is drawn afresh from the card as it goes out. */
  checkPush(files: Files) {
    const isApproved = this.says('card/publish', 'yes', files, (path) => !PAGE.test(path));
    expect(isApproved, 'A card was pushed ahead of card/publish').toBe(true);
  }
}
