#!/usr/bin/env node
import { main } from '../src/cli/main.ts';
import { errorCode } from '../src/workspace/refusal.ts';
import { product } from './product.ts';

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

process.exitCode = await main(product, process.argv.slice(2));
