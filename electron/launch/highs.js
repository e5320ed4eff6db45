// `highs` loads by a promise, and `plan()` and the library's `solve()` cannot wait for one. Its loader is rewritten here to finish
// at once, from WebAssembly that comes by `require`: that is read only when it is needed, and reaches into an asar archive.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { ROOT } from './setup.js';

export const HIGHS_SOURCE = join(ROOT, 'node_modules', 'highs', 'build', 'highs.mjs');

/** What stands in for the package in a bundle for Node. */
export const HIGHS_ON_DEMAND = "export default () => require('../data/highs.cjs')();";

/** @type {[from: string | RegExp, to: string][]} */
const CHANGES = [
  ['async function Module(', 'function Module('],
  // Nothing is read from disk or from a server, so it is the same everywhere.
  [/var ENVIRONMENT_IS_NODE=[^;]*;if\(ENVIRONMENT_IS_NODE\)\{const\{createRequire\}.*?meta\.url\)\}/, ''],
  ['var _scriptName=import.meta.url;', 'var _scriptName;'],
  ['async function createWasm(', 'function createWasm('],
  [
    /var instantiateWasm=Module\["instantiateWasm"\];.*?return exports\}/,
    'return receiveInstance(instantiate(info))}',
  ],
  ['wasmExports=await createWasm();await run();', 'wasmExports=createWasm();run();'],
  ['export default Module;', ''],
];

const START = `
function instantiate(imports) {
  const text = require('./highs-wasm.json');
  const bytes = globalThis.Buffer?.from(text, 'base64') ?? Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0));
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
}
module.exports = () => Module();`;

/** @param {string} path of the module that stands in for the package */
export function writeHighs(path) {
  const source = CHANGES.reduce(
    (text, [from, to]) => {
      const changed = text.replace(from, to);
      if (changed === text) throw new Error(`The loader of highs has changed, and no longer holds ${from}.`);
      return changed;
    },
    readFileSync(HIGHS_SOURCE, 'utf8'),
  );
  const { code } = transformSync(source + START, {
    define: { ENVIRONMENT_IS_NODE: 'false', 'import.meta.url': 'undefined' },
    minify: true,
    target: 'node18',
  });
  const wasm = readFileSync(join(dirname(HIGHS_SOURCE), 'highs.wasm'));
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code);
  writeFileSync(join(dirname(path), 'highs-wasm.json'), JSON.stringify(wasm.toString('base64')));
}
