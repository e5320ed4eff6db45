import { describe, expect, it } from 'vitest';
import { planNotes } from '../../presentation/notes';
import { remedyLine } from '../../presentation/remedies';
import { isAutomatic } from '../../project/schema';
import { serversFor } from '../coverage/servers';
import { flowsOf, lorawanPlan, row, solved } from '../packet/lorawan.testkit';
import { reachOf } from '../reach';
import { findRemedies } from './remedies';

const GATEWAY = ['g', 'gateway', 0, 0];
const US = { band: { region: 'US915' } };
const NEAR = ['t', 'sensor', 100, 0];

/** Each is feasible as it is stored, and stays automatic. */
async function remediesOf(project, criteria = ['mpee', 'adr']) {
  const remedies = await findRemedies(project, criteria);
  for (const remedy of remedies) {
    expect(solved(remedy.stored).shortfall).toBeUndefined();
    expect(isAutomatic(remedy.stored)).toBe(true);
    expect(remedyLine(remedy)).not.toMatch(/ADR|Infinity|NaN|undefined/);
  }
  return Object.fromEntries(remedies.map((remedy) => [remedy.kind, remedy]));
}

describe('remedies', () => {
  it('offer a gateway first, and NbTrans and a shorter message too', async () => {
    const remedies = await remediesOf(
      lorawanPlan([GATEWAY, ['s', 'sensor', 1200, 0], NEAR], [['s'], ['t']], US),
    );
    expect(Object.keys(remedies).slice(0, 2)).toEqual(['gateway', 'relay']);
    expect(remedyLine(remedies.tries)).toContain('2 times (NbTrans)');
    expect(remedies.shorter.stored.flows.map(({ bytes }) => bytes)).toEqual([11, 20]);
  }, 60_000);

  it('lay no chain of relays', async () => {
    const remedies = await remediesOf(
      lorawanPlan([GATEWAY, ['s', 'sensor', 3000, 0], NEAR], [['s'], ['t']]),
      ['adr'],
    );
    expect([remedies.gateway.works, remedies.relay]).toEqual([true, undefined]);
  }, 60_000);

  it('add a relay beside one that is full', async () => {
    const devices = [GATEWAY, ['r', 'relay', 1000, 0], ...row('s', 18, 1900)];
    const { relay } = await remediesOf(lorawanPlan(devices, flowsOf(devices)));
    expect([relay.devices.length, relay.alsoStops]).toEqual([1, undefined]);
  }, 60_000);

  it.each([
    [{ bytes: 300 }, 'shorter'],
    [{ to: 's' }, 'uplink'],
  ])(
    'mend the flow %j, and raise no mast for it',
    async (flow, kind) => {
      const project = lorawanPlan([GATEWAY, ['s', 'sensor', 200, 0], NEAR], [['t', flow], ['s']]);
      expect(Object.keys(await remediesOf(project))).toEqual([kind, 'stop']);
    },
    60_000,
  );

  it('ask for no more channels than the region has', async () => {
    const devices = [GATEWAY, ...row('s', 10, 100)];
    // Each takes 72 ms of every 10 s at SF7, so all take 7.2% of one channel.
    const crowded = (channels, maxLoad) =>
      lorawanPlan(devices, flowsOf(devices, { intervalS: 10 }), { band: { channels, maxLoad } });
    expect((await remediesOf(crowded(3, 0.01))).channels.stored.band.channels).toBe(8);
    expect(Object.keys(await remediesOf(crowded(undefined, 0.005)))).toEqual(['slower', 'load']);
  }, 60_000);

  it('lift a power limit to an index, and not between two', async () => {
    const project = lorawanPlan([GATEWAY, ['s', 'sensor', 900, 0]], [['s']]);
    const deviceTypes = project.deviceTypes.map((type) =>
      type.id === 'sensor' ? { ...type, maxPowerDbm: 5, antennaGainDbi: 0.5 } : type,
    );
    const { power } = await remediesOf({ ...project, deviceTypes });
    // 900 m leave 4.5 dB to spare at index 0, so index 2 is enough.
    expect(power.stored.deviceTypes[0].maxPowerDbm).toBe(16 - 2 * 2 - 0.5);
  }, 60_000);
});

describe('reach and coverage', () => {
  const devices = [GATEWAY, ['r', 'relay', 500, 0], ['s', 'sensor', 300, 0]];

  it('end where a link with the same messages stops working', () => {
    const reachesM = [11, 20].map((bytes) => {
      const project = lorawanPlan(devices, [['s', { bytes }]], US);
      const shown = solved(project).project;
      const [heardM, sentM] = [0, 2].map((i) => reachOf(shown, shown.devices[i]).distanceM);
      const works = (metres) =>
        !solved(lorawanPlan([GATEWAY, ['s', 'sensor', metres, 0]], [['s', { bytes }]], US)).shortfall;
      expect([works(0.99 * sentM), works(1.01 * sentM), heardM / sentM]).toEqual([
        true,
        false,
        expect.closeTo(1, 2),
      ]);
      return sentM;
    });
    // SF10 hears 2.5 dB more than SF9.
    expect(reachesM[0] / reachesM[1]).toBeCloseTo(10 ** (2.5 / 38), 2);
  });

  it('count the bytes that a relay adds', () => {
    const project = lorawanPlan(devices, [['s', { bytes: 11 }]], US);
    const [gateway, relay, sensor] = project.devices;
    const [toGateway, fromSensor] = serversFor(project, project.deviceTypes[1], [gateway, sensor], true);
    expect(fromSensor.budgetDb - toGateway.budgetDb).toBeCloseTo(2.5, 6);
    expect(() => serversFor(project, project.deviceTypes[1], [relay, sensor], true)).toThrow(
      'a device to a gateway',
    );
  });
});

it('only a confirmed uplink has an acknowledgement that may go unheard, in an RX1 of 500 kHz', () => {
  // The gateway's SX1262 has no more power than the sensor's, and the wider window hears 6 dB less.
  const notes = (region, confirmed) => {
    const { project, ...planned } = solved(
      lorawanPlan([GATEWAY, ['s', 'sensor', 1350, 0]], [['s', { bytes: 11 }]], {
        band: { region },
        linkDefaults: { maxRounds: 3, maxLoss: 0.1, confirmed },
      }),
      ['mpo'],
    );
    expect(planned.shortfall).toBeUndefined();
    return planNotes(project, planned).filter((note) => note.includes('acknowledgements')).length;
  };
  expect([notes('US915', true), notes('US915', false), notes('EU868', true)]).toEqual([1, 0, 0]);
});
