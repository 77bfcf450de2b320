import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { product } from '../../bin/product.ts';
import { table } from '../../src/markdown/write.ts';
import { verdict, whole } from '../figures.ts';
import { install, installed, label, OPENSPEC, SHRIMP, TASK_MASTER } from '../peers.ts';
import type { Section } from '../section.ts';
import { mebibytes } from '../tree.ts';

const MOST_MIB = 55;

export const size: Section = {
  name: 'size',
  title: 'Installed size',
  async run({ scratch, peers }) {
    execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], { cwd: product.packageRoot });
    const own = mebibytes(install(join(scratch, 'user'), join(scratch, `gatewright-${product.version}.tgz`)));
    const others = peers ? [OPENSPEC, SHRIMP, TASK_MASTER] : [];
    const rows = [
      ['Gatewright', whole(own)],
      ...others.map((peer) => [label(peer), whole(mebibytes(installed(peer)))]),
    ];
    return [
      table(['Package, with its dependencies', 'MiB'], rows),
      `Target, at most ${MOST_MIB} MiB: ${verdict(own, MOST_MIB)}.`,
    ];
  },
};
