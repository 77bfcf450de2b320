// Preloaded into a rehearsal: when it ends, what V8 has compiled of each chunk is saved beside that chunk.
const { writeFileSync } = require('node:fs');
const v8 = require('node:v8');
const vm = require('node:vm');

// Compiled code is taken only under the flags that it was saved with, and chunks load before any flag is set.
v8.setFlagsFromString = () => {};

vm.Script = class extends vm.Script {
  /**
   * @param {string} source
   * @param {import('node:vm').ScriptOptions} options
   */
  constructor(source, options) {
    super(source, options);
    process.on('exit', () => writeFileSync(`${options.filename}.v8`, this.createCachedData()));
  }
};
process.setMaxListeners(0);
