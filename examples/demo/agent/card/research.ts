// What the agent writes into the breakdown. Its sources are the project's own files.
import { yes } from '../judgments.ts';

const source = (ref: string, title: string, reliability: string, supports: string): Record<string, string> => ({
  ref,
  source: title,
  type: reliability === 'high' ? 'primary document' : 'design, not yet built',
  reliability,
  supports,
});

const fact = (beat: number, ref: string, text: string): Record<string, unknown> => ({
  beat,
  text,
  sources: [ref],
  confidence: ref === 'design' ? 'medium' : 'high',
});

export const BREAKDOWN = {
  brief: [
    '- **Question.** Why does the theatre sell a seat twice, and what stops it?',
    '- **Why now.** The volunteers at the box office are about to get a new way of selling.',
    '- **In scope.** The cause, seat holds, and what a seller has to do.',
    '- **Out of scope.** Payment, and how the service is built.',
    '- **Audience posture.** They sell tickets, and are no programmers.',
  ].join('\n'),
  log: [
    'Read the problem statement, the criteria, the restrictions and the approved solution.',
    'Counted the sales in the log. Looked for logs of other days, and found none.',
  ],
  synthesis:
    'Each seller decides from its own copy of the seating plan. Between two merges, both can see a seat as free. Merging more often only narrows that gap. One service that owns the plan, and holds a seat while the customer pays, closes it.',
  sources: [
    source('log', 'Sales log of a busy morning, input_data/sales_log.csv', 'high', 'the double sales'),
    source('problem', 'Seat holds, problem.md', 'high', 'how seats are sold'),
    source('criteria', 'Acceptance criteria and restrictions', 'high', 'what a hold promises'),
    source('design', 'The approved solution, solution.md', 'medium', 'the remedy and its limits'),
  ],
  facts: [
    fact(1, 'problem', 'The web shop and the box office each keep their own copy of the seating plan.'),
    fact(2, 'log', 'On one busy morning, 2 of 9 sales were of a seat that was sold already.'),
    fact(2, 'log', 'Seat C7 was sold on the web at 10:00, and at the box office at 10:03.'),
    fact(2, 'log', 'Seat B4 was sold at the box office at 10:09, and on the web at 10:13.'),
    fact(2, 'log', 'Both double sales fell between the same two merges.'),
    fact(3, 'problem', 'The two copies are merged every 15 minutes.'),
    fact(3, 'problem', 'A seller holds seats while the customer pays, and then confirms the hold.'),
    fact(3, 'problem', 'A hold takes all of its seats or none.'),
    fact(3, 'criteria', 'Of 50 requests for one seat at once, exactly 1 gets it.'),
    fact(3, 'design', 'A hold checks and takes its seats in one transaction.'),
    fact(4, 'design', 'Merging the copies more often narrows the gap, and never closes it.'),
    fact(4, 'design', 'With one owner of the plan there is no copy to go out of date.'),
    fact(4, 'criteria', 'A paid ticketing service is ruled out.'),
    fact(5, 'design', 'The service runs on one machine, so no seller can sell while it is down.'),
    fact(5, 'design', 'Its use of memory has not been measured yet.'),
    fact(6, 'criteria', 'A hold that is not confirmed within 600 seconds, or 10 minutes, frees its seats.'),
    fact(6, 'criteria', 'One hold covers at most 6 seats.'),
    fact(6, 'criteria', 'Confirming a hold twice makes no second booking.'),
    fact(6, 'criteria', 'The service stores no customer data.'),
    fact(7, 'design', 'Both sellers ask the one service before they sell.'),
  ],
  framings: ['Two lists can both be right, and still sell one seat twice.', 'Ask first, then sell.'],
  takeaways: ['One seat, one list.'],
  quotes: [{ text: 'On a busy morning both sell the same seat.', speaker: 'The problem statement', source: 'problem' }],
  numbers: [
    {
      value: '2 of 9',
      units: 'sales',
      measures: 'double sales',
      source: 'log',
      population: 'One morning',
      confidence: 'high',
    },
    { value: '15', units: 'minutes', measures: 'time between merges', source: 'problem', confidence: 'high' },
  ],
  contested: '- One morning gives no rate, so a card should count the sales and name no percentage.',
  open_questions: '- How often does it happen on a quiet day?',
  assessment: 'Mixed. The cause is plain in the log. The remedy is a design that nobody has run yet.',
};

export const CARD_JUDGMENTS = yes({
  G4: 'The cause, the remedy and the seller’s steps are each told once.',
  G5: 'Each block names its own subject in its first line.',
  G8: 'The bold phrases run from two lists to one list, and nothing is in italics.',
  I1: 'No block points at another.',
});
