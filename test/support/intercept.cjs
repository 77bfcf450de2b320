const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const extensions = require('fs-native-extensions');

const CHANGING = 'open write writeFile fsync ftruncate fchmod fchown rename link copyFile mkdir rmdir rm unlink'.split(
  ' ',
);

/**
 * Calls `before({ call, paths, bytes, descriptor })` ahead of every file system call that changes something below
 * `folder`, and `closed(path)` after a file there is closed. What `before` throws, the call throws. Returns the way back.
 */
exports.intercept = function intercept(folder, before, closed = () => {}) {
  const originals = [];
  const opened = new Map();
  let isNested = false;

  function wrap(owner, name, call) {
    const original = owner[name];
    originals.push([owner, name, original]);
    owner[name] = (...args) => {
      if (isNested) return original(...args);
      isNested = true;
      try {
        const [first, second] = args;
        const isWrite = call.startsWith('write');
        const paths = [opened.get(first) ?? first, !isWrite && second].filter((path) =>
          String(path).startsWith(folder),
        );
        const changes = call !== 'close' && (call !== 'open' || /[wa]/.test(second));
        if (paths.length > 0 && changes)
          before({ call, paths, bytes: isWrite ? second : undefined, descriptor: first });
        const result = original(...args);
        if (call === 'open' && paths.length > 0) opened.set(result, first);
        if (call === 'close' && opened.delete(first)) closed(paths[0]);
        return result;
      } finally {
        isNested = false;
      }
    };
  }

  for (const call of [...CHANGING, 'close']) wrap(fs, `${call}Sync`, call);
  wrap(extensions, 'swap', 'swap');
  syncBuiltinESMExports();
  return () => {
    for (const [owner, name, original] of originals) owner[name] = original;
    syncBuiltinESMExports();
  };
};

exports.fault = (code) => Object.assign(new Error(code), { code });

/** Every file and folder with its mode, but for git's own and the journal's. */
exports.stateOf = function stateOf(root, folder = '.') {
  const own = /^(\.git|\.site\.git|\.gatewright\/local\/(journal|interrupted|lock|\.gitignore))$/;
  const state = {};
  for (const name of fs.readdirSync(`${root}/${folder}`)) {
    const path = folder === '.' ? name : `${folder}/${name}`;
    if (own.test(path)) continue;
    const stats = fs.lstatSync(`${root}/${path}`);
    if (stats.isSymbolicLink()) state[path] = `link to ${fs.readlinkSync(`${root}/${path}`)}`;
    else if (stats.isFile()) state[path] = `${stats.mode.toString(8)} ${fs.readFileSync(`${root}/${path}`, 'latin1')}`;
    else Object.assign(state, /^\.gatewright(\/local)?$/.test(path) ? {} : { [path]: 'folder' }, stateOf(root, path));
  }
  return state;
};
