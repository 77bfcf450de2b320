import { parseDocument } from '../../src/markdown/document.ts';
import { loadRemark, loadSatteri } from '../../src/markdown/parser.ts';

export const satteri = await loadSatteri();
export const remark = await loadRemark();

export const parse = (text: string | Buffer, parser = satteri, path = 'a.md') =>
  parseDocument(path, Buffer.from(text), parser);
