import { Writable } from 'node:stream';
import { expect, it, onTestFinished, vi } from 'vitest';
import { print } from './output';

it('has handed all to a slow reader when it ends, so that a warning on the same pipe comes after', async () => {
  const taken = [];
  const write = (piece, _encoding, done) => setImmediate(() => done(void taken.push(String(piece))));
  const stdout = vi.spyOn(process, 'stdout', 'get').mockReturnValue(new Writable({ write }));
  onTestFinished(() => stdout.mockRestore());
  await print(['{"links":', '[]}']);
  expect(taken).toEqual(['{"links":', '[]}']);
});
