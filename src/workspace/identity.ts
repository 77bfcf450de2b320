import { createPrivateKey, generateKeyPairSync, type KeyObject, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import { homedir, userInfo } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { errorCode, onDisk, Refusal } from '../base/refusal.ts';
import { claim, syncFolder, writeNew } from './moves.ts';
import { isInside } from './paths.ts';

/** Who signs decisions on this machine. */
export interface Identity {
  name: string;
  key: KeyObject;
}

export function loadIdentity(root: string, env: NodeJS.ProcessEnv): Identity {
  const file = keyFile(root, env);
  if (!existsSync(file)) onDisk('write', file, () => createKey(file));
  return { name: env.GATEWRIGHT_USER || accountName(), key: readKey(file) };
}

export function keyFile(root: string, env: NodeJS.ProcessEnv): string {
  const file = join(configFolder(env), 'signing-key.pem');
  if (isInside(root, file)) {
    throw new Refusal(
      `The signing key would lie inside the project, at ${file}, where an agent can read it.`,
      'Set GATEWRIGHT_CONFIG_DIR to a folder outside the project.',
    );
  }
  return file;
}

function configFolder(env: NodeJS.ProcessEnv): string {
  if (env.GATEWRIGHT_CONFIG_DIR) return resolve(env.GATEWRIGHT_CONFIG_DIR);
  return resolve(env.XDG_CONFIG_HOME || env.APPDATA || join(env.HOME || homedir(), '.config'), 'gatewright');
}

function createKey(file: string): void {
  mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
  const draft = `${file}.${randomUUID()}`;
  const pem = generateKeyPairSync('ed25519').privateKey.export({ type: 'pkcs8', format: 'pem' });
  try {
    writeNew(draft, pem, { mode: 0o600 });
    // Unlike a rename, this never replaces the key that another server made a moment ago.
    claim(draft, file);
    syncFolder(dirname(file));
  } catch (error) {
    if (errorCode(error) !== 'EEXIST') throw error;
  } finally {
    rmSync(draft, { force: true });
  }
}

function readKey(file: string): KeyObject {
  const pem = onDisk('read', file, () => readFileSync(file));
  const damaged = new Refusal(
    `${file} is not an Ed25519 private key.`,
    'Restore it, or move it away to get a new one.',
  );
  let key: KeyObject;
  try {
    key = createPrivateKey(pem);
  } catch {
    throw damaged;
  }
  if (key.asymmetricKeyType !== 'ed25519') throw damaged;
  return key;
}

function accountName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no entry in the password file.
    return 'unknown';
  }
}
