import { describe, expect, it } from 'vitest';
import { formatTraffic, parseBytes, parseInterval, parseTraffic } from './traffic-text';

describe('traffic as people type it', () => {
  it.each([
    ['40 B every 10 min', 40, 600],
    ['40B/10min', 40, 600],
    ['  40 Bytes  each 10 Minutes ', 40, 600],
    ['2 kB per hour', 2000, 3600],
    ['2 KB an hour', 2000, 3600],
    ['1,5 kB every 2,5 s', 1500, 2.5],
    ['1 KiB daily', 1024, 86_400],
    ['12 bytes once a day', 12, 86_400],
    ['128 bit every 20 ms', 16, 0.02],
    ['3 MB every 1 h 30 min', 3e6, 5400],
    ['16 kbit/s', 2000, 1],
    ['16kbps', 2000, 1],
    ['9,6 kb/s', 1200, 1],
    ['2 Mbps', 250_000, 1],
    ['2 kBps', 2000, 1],
    ['2 kB/s', 2000, 1],
    ['300 bits per second', 37.5, 1],
    ['４０ B every 1e2 s', 40, 100],
  ])('reads %s', (text, bytes, intervalS) => expect(parseTraffic(text)).toEqual({ bytes, intervalS }));

  it.each([
    ['', 'Say how much and how often'],
    ['40 B', 'Say how much and how often'],
    ['40 every 10 min', '"40" needs a unit'],
    ['40 B every 10', '"every 10" needs a unit'],
    ['2 kb per hour', 'could mean bits or bytes'],
    ['1,500 B every 1 s', 'could mean 1500 or 1.500'],
    ['40 B every 0 s', 'must be above 0'],
    ['-4 kbit/s', 'must be above 0'],
    ['40 apples per hour', '"40 apples" is not a size'],
    ['40 B every fortnight', 'is not an interval'],
    [`${'1'.repeat(1e6)} B/s`, 'too long'],
  ])('explains what is wrong %#', (text, message) => expect(() => parseTraffic(text)).toThrow(message));

  it('takes a bare size as bytes, and a bare interval as seconds', () => {
    expect([parseBytes('40'), parseInterval('90')]).toEqual([40, 90]);
    expect(() => parseInterval('1 h 30')).toThrow('is not an interval');
    expect(() => parseInterval('')).toThrow('is not an interval');
  });

  it.each([
    [40, 600, '40 B every 10 min'],
    [2000, 1, '16 kbit/s'],
    [1024, 90, '1024 B every 90 s'],
    [1500, 86_400, '1.5 kB every 1 d'],
    [0.125, 0.02, '0.125 B every 20 ms'],
  ])('writes %d B and %d s as it reads them', (bytes, intervalS, text) => {
    expect(formatTraffic({ bytes, intervalS })).toBe(text);
    expect(parseTraffic(text)).toEqual({ bytes, intervalS });
  });
});

it('reads how many times', () => {
  expect(parseTraffic('40 bytes 6 times an hour')).toEqual({ bytes: 40, intervalS: 600 });
  expect(parseTraffic('1 kB, twice a day')).toEqual({ bytes: 1000, intervalS: 43_200 });
});
