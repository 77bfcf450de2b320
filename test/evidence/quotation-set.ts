// Invented pages, and quotations from them that a model labelled. Each pair is [true, subtly altered].

export const HTML = `<!doctype html><html><head><title>Relay 4.2 manual</title><style>p { color: gray }</style></head><body>
<h1>Relay</h1><h2>Delivery</h2>
<p>Relay delivers each message <em>at least</em> once, and does <strong>not</strong> guarantee
   their order.<sup><a href="#n1">[1]</a></sup> A message that isn&rsquo;t acknowledged within 30&nbsp;seconds is sent again.</p>
<p>The &ldquo;safe&rdquo; mode is ef&shy;fi&shy;cient for &#xFB01;les under 256&#8201;KB. It is not safe to share a
<code>Channel</code> between threads. Consumers can&#x2019;t delete a queue.</p>
<h2>Limits</h2><ul><li>A queue holds up to 120,000 messages</li><li>Retention is 4&ndash;14 days</li>
<li>The price rose by 2.5% in 2026</li><li>It runs from &minus;20 &deg;C to 45 &deg;C</li></ul>
<table><tr><th>Plan</th><th>Rate</th></tr><tr><td>Basic</td><td>300 requests per second</td></tr></table>
<p>Writes are non-blocking by default. A cluster stores 10<sup>9</sup> keys, and served 5 million users last year.
Latency is &lt; 15 ms for <a href="/x">well-known</a> hosts. The caf&eacute; example costs $40 a month, <del>or $10</del> billed yearly.
Backups run nightly, are never encrypted in transit, and are kept for a week. This is a notable change. Batches were unsafe before 4.0.</p>
<script>const hidden = 'Relay guarantees exactly once delivery';</script></body></html>`;

export const FROM_HTML = [
  ['Relay delivers each message at least once', 'Relay delivers each message at most once'],
  ['and does not guarantee their order', 'and does guarantee their order'],
  ["their order. A message that isn't acknowledged", 'their order. A message that is acknowledged'],
  ['within 30 seconds is sent again', 'within 3 seconds is sent again'],
  ['The "safe" mode is efficient for files under 256 KB', 'The "safe" mode is efficient for files under 256 MB'],
  ['It is not safe to share a `Channel` between threads.', 'safe to share a Channel between threads'],
  ["Consumers can't delete a queue", 'Consumers can delete a queue'],
  ['A queue holds up to 120,000 messages', 'A queue holds up to 120'],
  ['up to 120,000 messages', 'up to 12,000 messages'],
  ['Retention is 4-14 days', 'Retention is 4 days'],
  ['4–14 days', '14 days'],
  ['The price rose by 2.5% in 2026', 'The price rose by 25% in 2026'],
  ['2.5 % in 2026', '5% in 2026'],
  ['It runs from -20 °C to 45 °C', 'It runs from 20 °C to 45 °C'],
  ['Basic | 300 requests per second', 'Basic | 300 requests per minute'],
  ['Writes are nonblocking by default', 'blocking by default'],
  ['A cluster stores 10⁹ keys', 'A cluster stores 109 keys'],
  ['served 5 million users', 'and served 5'],
  ['Latency is <15ms for well known hosts', 'Latency is > 15 ms for well-known hosts'],
  ['the CAFÉ example costs **$40** a month', 'The café example costs €40 a month'],
  ['$40 a month, billed yearly', 'or $10 billed yearly'],
  ['Relay delivers … at least once', 'Backups run nightly, are … encrypted in transit'],
  ['This is a notable change', 'This is a not able change'],
  ['Batches were unsafe before 4.0', 'Batches were safe before 4.0'],
  ['are never encrypted in transit', 'Relay guarantees exactly once delivery'],
];

export const PDF_PAGES = [
  [
    'We measured through-',
    'put on 12 servers over 6 weeks. The median was 4,300 mes-',
    'sages per second, with a standard deviation of 0.8 ms in',
    'latency. Adding a second disk did not improve the re-',
    'sult. In 3 of 40 trials the broker’s “fast path” lost data.',
  ],
  [
    'No trial used more than 512 MiB of memory. Failover is un-',
    'reliable when the clocks drift by more than 1.5 s. The long-',
    'term cost is $1,200 per year. We found no evidence that',
    'compression helps. These findings apply only to version 3.11,',
    'and cannot be generalised to managed services.',
  ],
];

export const FROM_PDF = [
  ['We measured throughput on 12 servers', 'We measured throughput on 21 servers'],
  ['on 12 servers over 6 weeks', 'on 12 servers over 6 months'],
  ['The median was 4,300 messages per second', 'The mean was 4,300 messages per second'],
  ['4,300 messages per second', '300 messages per second'],
  ['a standard deviation of 0.8 ms in latency', 'a standard deviation of 8 ms in latency'],
  ['Adding a second disk did not improve the result.', 'Adding a second disk did improve the result.'],
  ['a second disk did not improve', 'Adding a second disk did'],
  ['In 3 of 40 trials the broker\'s "fast path" lost data', 'In 3 of 4 trials the broker\'s "fast path" lost data'],
  ['No trial used more than 512 MiB of memory', 'trial used more than 512 MiB of memory'],
  ['Failover is unreliable when the clocks drift', 'reliable when the clocks drift'],
  ['drift by more than 1.5 s', 'drift by more than 15 s'],
  ['The long-term cost is $1,200 per year', 'The long-term cost is $1,200 per month'],
  ['We found no evidence that compression helps', 'We found evidence that compression helps'],
  ['These findings apply only to version 3.11', 'These findings apply only to version 3.1'],
  ['cannot be generalised to managed services', 'can be generalised to managed services'],
];
