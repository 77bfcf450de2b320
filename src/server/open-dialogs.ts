import { randomUUID } from 'node:crypto';
import type { Asking } from '../engine/questions.ts';

interface OpenDialog {
  asking: Asking;
  /** The tool and the arguments that opened it. */
  call: string;
  client: string | undefined;
  expires: number;
}

/** Questions that a client is showing. Each has a nonce that works once, for the client and the call that it was given to. */
export class OpenDialogs {
  private readonly open = new Map<string, OpenDialog>();

  add(asking: Asking, call: string, lifetimeMs: number, client?: string): string {
    for (const [nonce, { expires }] of this.open) if (expires < Date.now()) this.open.delete(nonce);
    const nonce = randomUUID();
    this.open.set(nonce, { asking, call, client, expires: Date.now() + lifetimeMs });
    return nonce;
  }

  take(nonce: string, call: string, client?: string): Asking | undefined {
    const dialog = this.open.get(nonce);
    // Another client can neither use the nonce nor spoil it.
    if (dialog?.client !== client) return undefined;
    this.open.delete(nonce);
    return dialog?.call === call && dialog.expires >= Date.now() ? dialog.asking : undefined;
  }
}
