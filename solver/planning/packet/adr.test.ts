import { describe, expect, it } from 'vitest';
import { catalogueRadio } from '../../project/catalogue/radios';
import { plan } from '../plan';
import { east, LORAWAN, town } from '../run/run.testkit';

describe('ADR', () => {
  const settingAt = async (pathLossDb, region = 'EU868', bytes = 20) => {
    const links = [{ id: 'up', from: 'm0', to: 'g0', maxRounds: 1, maxLoss: 1, pathLossDb }];
    const project = town({
      places: [east(10)],
      band: { ...LORAWAN, region },
      links,
      flow: { bytes },
      radio: catalogueRadio('sx1262-lorawan'),
    });
    const { dataRate, txPowerIndex } = plan(project, ['adr']).results[0].solved.packets.lorawan;
    return [dataRate[0], txPowerIndex[0]];
  };

  // The median best of 20 Rayleigh fades is 5.29 dB up, so a step is taken while the mean level is 7.71 dB above the sensitivity.
  // At 16 dBm, that is up to a loss of 145.29 dB at SF12, 137.79 at SF9, 135.29 at SF8 and 132.29 at SF7.
  it.each([
    [145.4, [0, 0]],
    [145.2, [1, 0]],
    [137.7, [4, 0]],
    [135.2, [5, 0]],
    [132.2, [5, 1]],
    [128.2, [5, 3]],
    [80, [5, 7]],
  ])('settles at a loss of %f dB on the data rate and power index %o', async (lossDb, setting) => {
    expect(await settingAt(lossDb)).toEqual(setting);
  });

  it('starts at the slowest data rate that carries the message, and is for LoRaWAN alone', async () => {
    expect([await settingAt(155, 'US915', 11), await settingAt(155, 'US915', 12)]).toEqual([
      [0, 4],
      [1, 4],
    ]);
    const links = [{ id: 'up', from: 'm0', to: 'g0', maxRounds: 1 }];
    expect(plan(town({ places: [east(10)], links }), ['adr']).results[0].status).toBe('unsupported');
  });
});
