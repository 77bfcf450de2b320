// Prints the closing line of CI from vitest's JSON report, and fails unless every test ran and passed.
import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';

const reportSchema = z.object({
  testResults: z.array(
    z.object({
      status: z.string(),
      assertionResults: z.array(z.object({ fullName: z.string(), status: z.string() })),
    }),
  ),
});

const [path = ''] = process.argv.slice(2);
if (!existsSync(path)) console.log(`The tests left no report at ${path}.`);
const files = existsSync(path) ? reportSchema.parse(JSON.parse(readFileSync(path, 'utf8'))).testResults : [];

const tests = files.flatMap(({ assertionResults }) => assertionResults);
const passed = tests.filter(({ status }) => status === 'passed');
const skipped = tests.filter(({ status }) => status !== 'passed' && status !== 'failed');
// A file that cannot be loaded fails without any failed test.
const broken = files.filter(
  (file) => file.status === 'failed' && !file.assertionResults.some(({ status }) => status === 'failed'),
);
const failed = tests.length - passed.length - skipped.length + broken.length;

for (const { fullName } of skipped) console.log(`Skipped, which CI does not allow: ${fullName}`);
console.log(`${passed.length} passed, ${failed} failed${skipped.length > 0 ? `, ${skipped.length} skipped` : ''}`);
process.exitCode = passed.length > 0 && failed === 0 && skipped.length === 0 ? 0 : 1;
