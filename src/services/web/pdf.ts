import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pLimit from 'p-limit';
import { z } from 'zod';
import type { Page } from './page.ts';

const DEADLINE_MS = 60_000;
const HEAP_MIB = 512;
const fewAtOnce = pLimit(2);

const extractedSchema = z.object({ pages: z.array(z.string()), title: z.string().optional() });

/** In a worker, which can be ended: a damaged file may keep the parser busy for ever. */
export function readPdf(bytes: Buffer, signal: AbortSignal): Promise<Page> {
  return fewAtOnce(async (): Promise<Page> => {
    signal.throwIfAborted();
    // Its own stdout, so that a warning from the parser never reaches the protocol's.
    const options = {
      workerData: new Uint8Array(bytes),
      stdout: true,
      stderr: true,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MIB },
    };
    const worker = new Worker(new URL('./pdf-worker.mjs', import.meta.url), options);
    const timer = setTimeout(() => worker.emit('error', new Error('too slow')), DEADLINE_MS);
    try {
      const [message] = await once(worker, 'message', { signal });
      const { pages, title } = extractedSchema.parse(message);
      const scanned = pages.some((page) => page.trim() === '')
        ? 'it has pages without text, which may be scans'
        : undefined;
      // A PDF's own date is that of the file, not of the publication, so none is given.
      return { kind: 'pdf', text: pages.join('\f'), title: title || undefined, dates: [], incomplete: scanned };
    } catch {
      signal.throwIfAborted();
      return { kind: 'pdf', text: '', dates: [], incomplete: 'the PDF cannot be read' };
    } finally {
      clearTimeout(timer);
      await worker.terminate();
    }
  });
}
