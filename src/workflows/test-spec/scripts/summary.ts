import { applying } from '../../../base/lists.ts';
import { count, listOf } from '../../../markdown/words.ts';
import { STATISTIC } from '../amounts.ts';
import { PERFORMANCE_SCRIPT, TEST_SCRIPT } from '../layout.ts';
import { type LoadTools, scriptList } from '../scan/load-tools.ts';
import { runnerName, type Setup } from './render.ts';

const SUITE_NAMES = { unit: 'the unit tests', blackbox: 'the black-box tests' };

/** What the scripts will do, and what they cannot. */
export function summaryOf(setup: Setup, detected: LoadTools): string[] {
  const { mode, stack } = setup;
  return applying(
    testLine(setup),
    ...performanceLines(setup, detected),
    mode === 'docker' &&
      stack.files.length === 0 &&
      'Docker is the decision, but no runner or service was found to put in it, so there is no compose file.',
    stack.leftOut.length > 0 &&
      `environment.md names no image:tag for ${listOf(stack.leftOut, 4)}, which the compose file therefore leaves out.`,
  );
}

function testLine(setup: Setup): string {
  const suites = applying(suiteText(setup, 'unit'), suiteText(setup, 'blackbox'));
  return suites.length > 0
    ? `${TEST_SCRIPT} runs ${suites.join(', and ')}; --unit-only leaves out the black-box tests.`
    : `No test runner was found, so ${TEST_SCRIPT} will fail and say so. Call again once a manifest names a runner or a test script, or pass \`unit\` or \`blackbox\`.`;
}

function suiteText({ mode, settings, runners }: Setup, kind: keyof typeof SUITE_NAMES): string | undefined {
  if (settings[kind]) return `${SUITE_NAMES[kind]} with your \`${kind}\` command on the host`;
  const names = runners.filter((runner) => runner[kind]).map(runnerName);
  if (names.length === 0) return undefined;
  return `${SUITE_NAMES[kind]} with ${listOf(names, 6)} ${mode === 'docker' ? 'in Docker' : 'on the host'}`;
}

function performanceLines({ spec, settings: { idle }, measurements }: Setup, detected: LoadTools): string[] {
  const measured = measurements
    .filter(({ tool }) => tool !== 'none')
    .map(({ scenario, tool }) => `${scenario} ${tool === 'command' ? 'by timing a command' : `with ${tool}`}`);
  const runOnce = measurements
    .filter(({ tool, requests = 1 }) => tool === 'command' && requests === 1)
    .map(({ scenario }) => scenario)
    .filter((id) => STATISTIC.test(spec.scenario(id)?.expected ?? ''));
  const found = detected.scripts.length > 0 ? ` Load scripts here: ${scriptList(detected)}.` : '';
  return applying(
    measured.length > 0
      ? `${PERFORMANCE_SCRIPT} measures ${listOf(measured, 6)}, against the pass criteria that it reads from the specification.`
      : `${PERFORMANCE_SCRIPT} has nothing to measure, so it will fail and say so.`,
    idle.length > 0 &&
      `${count(idle.length, 'scenario has', 'scenarios have')} no load, and will fail: ${listOf(idle, 6)}. Pass \`loads\`.${found}`,
    runOnce.length > 0 &&
      `One run gives no percentile or mean for ${listOf(runOnce, 6)}. Unless the command prints it, as in p95=120, pass \`requests\` to repeat it.`,
  );
}
