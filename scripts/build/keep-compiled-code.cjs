// Preloaded into a rehearsal: when it ends, what V8 has compiled of each chunk is saved beside that chunk.
const { writeFileSync } = require('node:fs');
const vm = require('node:vm');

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
