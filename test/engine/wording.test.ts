import { expect, test } from 'vitest';
import { SEAT_STORE } from '../../examples/demo/agent/plan/design.ts';
import { serveInProcess } from '../support/in-process.ts';
import { followUntil, INPUT, theatreProject } from '../support/theatre.ts';

function theatre() {
  const project = theatreProject();
  return { project, server: serveInProcess(project.root, project.env) };
}

test('the dialog that re-confirms calls a rename a rename, and ends each sentence once', async () => {
  const { server } = theatre();
  await followUntil(server, 'research');
  await followUntil(server, 'plan');
  await server.call('plan_write_components', { rename: [{ from: SEAT_STORE.name, to: 'Seat Ledger' }] });
  const question = await server.call('plan_gate');
  const { message } = question.dialog;
  expect(message).toContain('\nSeat Store was renamed to Seat Ledger. On it rest: component Reservations,');
  expect(message).toContain('\nSeat Store/IT-01 was renamed to Seat Ledger/IT-01.\n');
  expect(message).toContain('\nExpiry Sweeper was changed. On it rest:');
  expect(message).not.toMatch(/was (added|removed)|Nothing rests|[.?!…]"?\./);

  const { text } = await server.send(question.answering({ action: 'accept', content: { decision: 'yes' } }));
  expect(text).toMatch(/^The answer was empty or malformed. `decision` takes one of: request_changes, approve.\n/);
});

test('a refusal asks each open judgment once', async () => {
  const { server } = theatre();
  for (const tool of ['card_start', 'card_search_registry', 'card_write_breakdown', 'card_write'])
    await server.call(tool, INPUT[tool]);
  await server.call('card_run_gates');
  const { isError, text, data } = await server.call('card_render');
  expect(isError).toBe(true);
  for (const told of [text, JSON.stringify(data)])
    for (const question of ['Does every block add something', 'Would any cropped screenful'])
      expect(told.split(question), told).toHaveLength(2);
});

test('a dialog that re-confirms the gates of another run has that run’s warnings', async () => {
  const { project, server } = theatre();
  await followUntil(server, 'research');
  await followUntil(server, 'test-spec');
  project.edit('_docs/00_problem/acceptance_criteria.md', (text) => text.replace('200 ms', '50 ms'));
  const { message } = (await server.call('research_gate')).dialog;
  expect(message).toContain('Gate coverage (test-spec)');
  expect(message).toMatch(/warning performance-tests\.md:\d+ NFT-PERF-01 .* asks for .*50 ms/);
});

test('an unknown argument is answered with the known ones', async () => {
  expect((await theatre().server.call('read_guide', { topic: 'card' })).text).toContain('"topic". It takes name.');
});
