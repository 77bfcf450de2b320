import { createPublicKey, type KeyObject, sign, verify } from 'node:crypto';
import { z } from 'zod';
import { sha256 } from '../base/hash.ts';
import { lazySchema } from '../base/schema.ts';

// Loose, so that a signature is checked over every field, those of later releases too.
export const signedSchema = lazySchema(() => z.looseObject({ publicKey: z.string(), signature: z.string() }));

export interface Signed {
  publicKey: string;
  signature: string;
}

export function signRecord<T extends object>(record: T, key: KeyObject): T & Signed {
  const body = { ...record, publicKey: publicKeyOf(key) };
  return { ...body, signature: sign(null, canonical(body), key).toString('base64url') };
}

export function publicKeyOf(key: KeyObject): string {
  return createPublicKey(key).export({ format: 'jwk' }).x ?? '';
}

export function isAuthentic({ signature, ...body }: Signed): boolean {
  try {
    const key = createPublicKey({ key: { kty: 'OKP', crv: 'Ed25519', x: body.publicKey }, format: 'jwk' });
    return verify(null, canonical(body), key, Buffer.from(signature, 'base64url'));
  } catch {
    return false;
  }
}

/** The short name of a key, which `log` shows and `approvers` lists. */
export function fingerprint(publicKey: string): string {
  return sha256(Buffer.from(publicKey, 'base64url')).slice(0, 32);
}

/** Keys are sorted, so a formatter or a change of line ends does not break a signature. */
function canonical(value: object): Buffer {
  const sorted = (_key: string, part: unknown): unknown =>
    typeof part === 'object' && part && !Array.isArray(part)
      ? Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
      : part;
  return Buffer.from(JSON.stringify(value, sorted));
}
