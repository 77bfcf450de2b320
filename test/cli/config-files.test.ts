import fc from 'fast-check';
import { expect, test } from 'vitest';
import { jsonc } from '../../src/cli/setup/jsonc.ts';
import { toml } from '../../src/cli/setup/toml.ts';

const PATH = ['servers', 'gatewright', 'args'];

const JSON_SHAPES = [
  '',
  '// only a comment',
  '{}',
  '{ /* empty */ }',
  '{\n  // empty\n}\n',
  '{"servers":{"db":{"command":"db"}}}',
  '{ "servers": { "db": 1, }, }',
  '{\r\n\t"servers": {\r\n\t\t"db": {"a":1} // one, two\r\n\t},\r\n\t"z": 1.0\r\n}\r\n',
  '{\n    "servers": {\n        "db": 1, // trailing\n        /* "old": 2 */\n    }\n}',
  '{ "servers": { "old": 1 }, "servers": { "gatewright": { "env": { "A": "}" } } } }',
];
const TOML_SHAPES = [
  '',
  '# only a comment',
  'model = "x" # mine\r\n\r\n[servers.db]\r\ncommand = "db"\r\n\r\n[[profiles]]\r\nname = "a"',
  '[servers]\ndb = { command = "db" } # inline\n',
  'servers = { db = { command = "db" } }\n[other]\n',
  'servers = {}\n',
  'servers.db.command = "db"\n[other]\n',
  'servers.gatewright.command = "x" # dotted\n[other]\n',
  '[servers]\ngatewright = { command = "x" }\n',
  '[servers]\ngatewright.command = "x"\n',
  '[servers."gatewright"] # empty\n\n[other]\n',
  '[servers.gatewright]\nnote = """\n[servers.db]\n"""\n[servers.gatewright.env]\nA = "1"\n',
  '[servers.gatewright.env]\nA = "1"\n',
];

function isSubsequence(part: string, whole: string) {
  let at = 0;
  for (const character of whole) if (character === part[at]) at++;
  return at === part.length;
}

test.each([...JSON_SHAPES.map((text) => [text, jsonc]), ...TOML_SHAPES.map((text) => [text, toml])])(
  'any words go into %j, and nothing is taken out',
  (text, syntax) => {
    const words = fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('$&', 'C:\\a "b"', '\u007F')));
    const holds = (args: string[]) => {
      const edited = syntax.set('file', text, PATH, args);
      const before = JSON.parse(JSON.stringify(syntax.read('file', text)));
      const gatewright = { ...before.servers?.gatewright, args };
      expect(syntax.read('file', edited)).toEqual({ ...before, servers: { ...before.servers, gatewright } });
      expect(isSubsequence(text, edited)).toBe(true);
      expect(syntax.set('file', edited, PATH, args)).toBe(edited);
      if (text.includes('\r\n')) expect(edited).not.toMatch(/[^\r]\n/);
    };
    fc.assert(fc.property(words, holds), { seed: 7, numRuns: 20 });
  },
);

test('a list keeps its comments when it grows or is replaced', () => {
  const json = '{\n  "deny": [\n    "a", // why a\n    "b" // why b\n  ]\n}';
  expect(jsonc.set('file', json, ['deny'], ['a', 'b', 'c'])).toBe(
    '{\n  "deny": [\n    "a", // why a\n    "b", // why b\n    "c"\n  ]\n}',
  );
  for (const [syntax, text] of [
    [jsonc, json],
    [toml, 'deny = [\n  "a", # why a\n  "b", # why b\n]\n'],
  ]) {
    const edited = syntax.set('file', text, ['deny'], ['c']);
    expect(syntax.read('file', edited)).toEqual({ deny: ['c'] });
    expect(edited).toMatch(/why a\n.*why b\n/);
  }
});

test.each([
  [jsonc, '{\n  "a": 1\n  "secret": 2\n}', 'file:3: this is not valid JSON (comma expected).'],
  [jsonc, '\n[]', 'file:2: the file holds no JSON object.'],
  [jsonc, '{\n  "servers": []\n}', 'file:2: "servers" is no object.'],
  [toml, 'a = 1\nb = secret\n', 'file:2: this is not valid TOML'],
  ...['b =', 'b', '[b', 'b = "open', 'a = 2', '= 2'].map((line) => [toml, `a = 1\n${line}\n\n# c\nd = 1\n`, 'file:2:']),
  [toml, 'a = [\n  1,\n  secret,\n]\n', 'file:3:'],
  [toml, 'a = 1\nservers = 2\n', 'file:2: "servers" is no table.'],
])('a fault is named with its line, which is not quoted: %#', (syntax, text, message) => {
  expect(() => syntax.set('file', text, PATH, [])).toThrow(message);
  expect(() => syntax.set('file', text, PATH, [])).not.toThrow('secret');
});
