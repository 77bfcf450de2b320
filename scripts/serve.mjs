// What mcp.json starts: the server of this checkout, built first if need be.
await import('./ready.mjs');
process.argv.splice(2, 0, 'serve');
await import(new URL('../dist/gatewright.js', import.meta.url).href);

export {};
