// Damages good files at random. A reader may refuse the result or take it, but never fail in any other way.
import { unzipSync, zipSync } from 'fflate';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, it } from 'vitest';
import { InputError } from './input-error';
import { isZip } from './zip';

/** `D2D_FUZZ=50` runs fifty times as many. */
const SCALE = Number(process.env.D2D_FUZZ ?? 1);
const WORDS = [
  '',
  '0',
  '-1',
  '0.5',
  '1e999',
  '1e-320',
  '99999999999',
  'null',
  'true',
  '[]',
  '{}',
  '""',
  '"x"',
  'NaN',
  '__proto__',
  'constructor',
  ',',
  '\n',
  '"',
  '<',
  '&',
  '\0',
  '\xff',
];

function mutated(bytes, pick) {
  const text = Buffer.from(bytes).toString('latin1');
  const at = pick(text.length + 1);
  const words = [...text.matchAll(/[\w.+-]+/g)];
  const word = () => words[pick(words.length)] ?? Object.assign([''], { index: 0 });
  const replace = ({ 0: old, index }, next) => text.slice(0, index) + next + text.slice(index + old.length);
  const ways = [
    () => text.slice(0, at),
    () => text.slice(0, at) + text.slice(at + 1 + pick(40)),
    () => text.slice(0, at) + text.slice(Math.max(0, at - pick(80))),
    () => text.slice(0, at) + String.fromCharCode(pick(256)) + text.slice(at + 1),
    () => replace(word(), WORDS[pick(WORDS.length)]),
    () => replace(word(), WORDS[pick(WORDS.length)]),
    () => replace(word(), word()[0]),
    () => replace(word(), word()[0]),
  ];
  return Buffer.from(ways[pick(ways.length)](), 'latin1');
}

/** Damage to a zip seldom gets past its packing, so most goes to a file inside. */
function mutatedZip(bytes, pick) {
  if (pick(4) === 0) return mutated(bytes, pick);
  const parts = unzipSync(bytes);
  const name = Object.keys(parts)[pick(Object.keys(parts).length)];
  return zipSync({ ...parts, [name]: mutated(parts[name], pick) }, { mtime: '2020-01-01' });
}

/** A test for each of `readers`, given as `name: [make a good file, read one]`. */
export function fuzz(readers) {
  it.each(Object.keys(readers))(
    '%s: a damaged file is read soundly, or refused with its cause',
    async (name) => {
      const [make, read] = readers[name];
      const good = await make();
      const damage = isZip(good) ? mutatedZip : mutated;
      const random = xoroshiro128plus(8);
      const pick = (count) => uniformInt(random, 0, Math.max(0, count - 1));
      const seen = new Set();
      for (let run = 0; run < 200 * SCALE; run++) {
        const once = damage(good, pick);
        const bytes = damage === mutated && pick(3) === 0 ? mutated(once, pick) : once;
        try {
          await read(bytes);
          seen.add('read');
        } catch (error) {
          if (!(error instanceof InputError))
            throw new Error(`Run ${run}: ${error.message}`, { cause: error });
          seen.add('refused');
        }
      }
      expect(seen).toEqual(new Set(['read', 'refused']));
    },
    120_000 * SCALE,
  );
}
