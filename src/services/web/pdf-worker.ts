import { parentPort, workerData } from 'node:worker_threads';
import { extractText, getDocumentProxy, getMeta } from 'unpdf';

const pdf = await getDocumentProxy(workerData, { verbosity: 0 });
const [{ text: pages }, { info }] = await Promise.all([extractText(pdf), getMeta(pdf)]);
parentPort?.postMessage({ pages, title: typeof info.Title === 'string' ? info.Title : undefined });
