import { expect, it } from 'vitest';
import { FORMATS } from '.';
import { CODECS } from './codecs';

it.each(Object.entries(FORMATS))('the menus offer for %s what its code can do', (id, { reads, writes }) => {
  const { recognises, read, write } = CODECS[id];
  expect([recognises, read, write].map(Boolean)).toEqual([reads, reads, writes].map(Boolean));
});
