import { main } from '../src/cli/main.ts';
import { product } from './product.ts';

export function run(argv: string[]): Promise<number> {
  return main(product, argv);
}
