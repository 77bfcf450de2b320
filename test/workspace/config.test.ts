import { expect, test } from 'vitest';
import { configSchema, DEFAULT_CONFIG } from '../../src/workspace/config.ts';

test('no config file means the same as an empty one', () => {
  expect(configSchema().parse({})).toEqual(DEFAULT_CONFIG);
});
