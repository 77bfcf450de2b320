import { Refusal } from '../../base/refusal.ts';
/** Jira did not do what was asked, and `fix` says what would help. */
export class JiraError extends Refusal {
  constructor(
    reason: string,
    fix: string,
    readonly status?: number,
  ) {
    super(reason, fix);
  }
}

/** A request went out and no clear answer came back, so Jira may or may not have acted on it. */
export class Unconfirmed extends JiraError {
  constructor(override readonly cause: string) {
    super(`${cause}.`, 'Try again later.');
  }
}
