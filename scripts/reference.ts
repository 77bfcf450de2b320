import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { product } from '../bin/product.ts';
import { referencePages } from './reference/pages.ts';

for (const [path, text] of Object.entries(referencePages(product))) {
  writeFileSync(join(product.packageRoot, path), text);
  console.log(`Wrote ${path}`);
}
