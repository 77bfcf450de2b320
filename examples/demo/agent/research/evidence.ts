// What the agent finds. The web pages are linked at the revision that was read.

const INPUT = '_docs/00_problem/input_data';
const SQLITE_DOCS = 'https://github.com/WiseLibs/better-sqlite3/blob';

export const SOURCES = [
  {
    title: 'Sales log of a busy morning',
    link: `${INPUT}/sales_log.csv`,
    tier: 'L1',
    audience: 'This theatre',
    match: 'full',
    summary: 'Nine sales by both sellers, and the two merges of their seating plans.',
    questions: [1],
  },
  {
    title: 'Load profile',
    link: `${INPUT}/load_profile.json`,
    tier: 'L1',
    audience: 'This theatre',
    match: 'full',
    summary: 'The load that the service has to bear when sales open.',
    questions: [2],
  },
  {
    title: 'better-sqlite3: API',
    link: `${SQLITE_DOCS}/02c3cc2779c8ac33b7ef48189b583e16b41cc3ca/docs/api.md`,
    tier: 'L1',
    version: 'revision 02c3cc2',
    audience: 'Node.js services',
    match: 'full',
    summary: 'How transactions commit and roll back, and what they cannot contain.',
    questions: [2],
  },
  {
    title: 'Node.js: Timers',
    link: 'https://github.com/nodejs/node/blob/0161353e7559d26e1ebff0ee26273cb8ab100375/doc/api/timers.md',
    tier: 'L1',
    version: 'revision 0161353',
    audience: 'Node.js services',
    match: 'full',
    summary: 'What a timer does and does not promise.',
    questions: [3],
  },
];

export const FACTS = [
  {
    statement: 'Seats C7 and B4 were each sold by both sellers between two merges that are 15 minutes apart.',
    sources: [1],
    confidence: 'high',
    dimension: 'Cause',
    location: 'The rows from 10:00:00 to 10:15:00',
  },
  {
    statement: 'The peak load is 50 hold requests a second, for 60 seconds.',
    sources: [2],
    confidence: 'high',
    dimension: 'Atomic holds',
  },
  {
    statement: 'A better-sqlite3 transaction function commits when it returns, and rolls back when it throws.',
    sources: [3],
    confidence: 'high',
    dimension: 'Atomic holds',
    location: '.transaction(function)',
    quote: 'If an exception is thrown, the transaction will be rolled back',
  },
  {
    statement: 'A better-sqlite3 transaction function has to be synchronous.',
    sources: [3],
    confidence: 'high',
    dimension: 'Atomic holds',
    location: '.transaction(function), Caveats',
    quote: 'Transaction functions do not work with async functions.',
  },
  {
    statement: 'A Node.js timer may fire at another moment than the one asked for.',
    sources: [4],
    confidence: 'high',
    dimension: 'Expiry',
    location: 'setTimeout(callback[, delay[, ...args]])',
    quote: 'Node.js makes no guarantees about the exact timing of when callbacks will fire',
  },
];

export const DURABILITY_SOURCE = {
  title: 'better-sqlite3: Performance',
  link: `${SQLITE_DOCS}/0283e5b2fb939b484d928d718d9237bc67357d4c/docs/performance.md`,
  tier: 'L1',
  version: 'revision 0283e5b',
  audience: 'Node.js services',
  match: 'full',
  summary: 'WAL mode, and the durability that it gives up by default.',
  questions: [2],
};

export const DURABILITY_FACT = {
  statement: 'In WAL mode better-sqlite3 gives up some durability, unless `synchronous` is set to `FULL`.',
  sources: [5],
  confidence: 'high',
  dimension: 'Atomic holds',
  location: 'A note about durability',
};
