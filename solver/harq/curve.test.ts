import { describe, expect, it } from 'vitest';
import { HarqCurve } from './curve';
import { BLOCK_FADING, FAST_FADING } from './schemes';

function efficiency({ g, d }, snr) {
  const errors = g.map((gain, m) => gain * snr ** -d[m]);
  return (1 - errors.at(-1)) / errors.slice(0, -1).reduce((a, b) => a + b, 1);
}

describe('a HARQ curve', () => {
  it('has its knee where the closed form for one round puts it', () => {
    const [g, d] = [FAST_FADING.g[0], FAST_FADING.d[0]];
    const curve = new HarqCurve(FAST_FADING, 1);
    expect(curve.kneeSnr).toBeCloseTo((g * (1 + d)) ** (1 / d), 13);
    expect(curve.kneeEfficiency).toBeCloseTo(d / (1 + d), 13);
  });

  it.each([FAST_FADING, BLOCK_FADING])('agrees with the formula and its numerical slopes: $id', (scheme) => {
    const curve = new HarqCurve(scheme);
    const lnH = (snr, step) => Math.log(efficiency(scheme, snr * Math.exp(step)));
    for (const snr of [2.3, 3, 5]) {
      curve.moveToSnr(snr);
      expect(curve.efficiency).toBeCloseTo(efficiency(scheme, snr), 13);
      expect(curve.elasticity).toBeCloseTo((lnH(snr, 1e-5) - lnH(snr, -1e-5)) / 2e-5, 7);
      expect(curve.bend).toBeCloseTo(-(lnH(snr, 1e-4) - 2 * lnH(snr, 0) + lnH(snr, -1e-4)) / 1e-8, 5);
    }
  });

  it('keeps its digits just above the knee', () => {
    const curve = new HarqCurve(FAST_FADING);
    curve.moveTo(1e-20);
    expect(curve.surplus / (1e-20 * curve.bend)).toBeCloseTo(1, 10);
  });
});
