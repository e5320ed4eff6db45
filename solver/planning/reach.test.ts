import { describe, expect, it } from 'vitest';
import { describeCoverage } from '../presentation/coverage';
import { SURROUNDINGS } from '../presentation/ground-fields';
import { describeReach, reachTag, reachWarnings } from '../presentation/reach';
import { STARTS, withPicks } from '../presentation/starts';
import { getById } from '../project/lookup';
import { withValue } from '../project/projects.testkit';
import { MODELS } from '../propagation/models';
import { coverageJob, usualRadiusM } from './coverage/job';
import { serversFor } from './coverage/servers';
import { coverageOf } from './coverage/sweep';
import { at, withHops } from './design/design.testkit';
import { plan } from './plan';
import { reachOf } from './reach';

/** A gateway on a mast of 30 m, and a sensor that sends to it. */
function field(surroundings, { eastM = 500, ...changes } = {}) {
  const base = withPicks(STARTS[0], { surroundings });
  const devices = [
    { id: 'g', type: 'gateway', heightM: 30, ...at(0) },
    { id: 's', name: 'Meter', type: 'sensor', ...at(eastM) },
  ];
  const flows = [{ id: 'f', from: 's', bytes: 20, intervalS: 3600 }];
  return withHops({ ...base, devices, flows, propagation: { ...base.propagation, ...changes } }, [
    ['s', 'g'],
  ]);
}
const reachIn = (project, id) => reachOf(project, getById(project.devices, id));
const OPEN_HATA = { model: 'okumura-hata', environment: 'open', fadeMarginDb: 0 };

describe('a gateway’s reach', () => {
  it('is as far as its sender can be from it', () => {
    const reach = reachIn(field('town'), 'g');
    const marginDb = (part) => plan(field('town', { eastM: part * reach.distanceM }), []).marginDb[0];
    expect([marginDb(0.999) > 0, marginDb(1.002) < 0]).toEqual([true, true]);
    expect(describeReach(field('town'), reach)).toBe('This is the reach from Meter.');
    expect(reachTag(reach)).toMatch(/^Reach \d\.\d\d km$/);
  });

  it('is that of a sensor before it has a link, and not that of a second mast', () => {
    const alone = { ...field('town'), devices: field('town').devices.slice(0, 1), links: [], flows: [] };
    expect(reachIn(alone, 'g')).toMatchObject({
      from: 'a LoRa sensor',
      distanceM: expect.closeTo(reachIn(field('town'), 's').distanceM, 0),
    });
  });
});

describe('a reach', () => {
  it('ends with the model’s range, and says so', () => {
    const project = field('town', OPEN_HATA);
    const reach = reachIn(project, 's');
    expect([reachTag(reach), describeReach(project, reach), reachWarnings(project, reach)]).toEqual([
      'Reach 20.0 km, the model’s limit',
      'This is the reach to g. There is margin left, but the prediction is not reliable beyond the 20.0 km for which Okumura-Hata is valid.',
      [],
    ]);
  });

  // The usual rule: 4.12 km for the root of each antenna's metres.
  it.each(['free-space', 'log-distance'])('ends at the radio horizon under %s', (model) => {
    const project = field('open', { model, exponent: 2 });
    const reach = reachIn(project, 's');
    expect(reach.distanceM / (4120 * (Math.sqrt(30) + Math.sqrt(1.5)))).toBeCloseTo(1, 2);
    expect(describeReach(project, reach)).toContain('beyond the radio horizon at 27.6 km');
  });

  it('passes the horizon under P.1812, which counts the Earth’s curvature', () => {
    const project = withValue(field('open', { fadeMarginDb: 0 }), 'deviceTypes.1.antennaGainDbi', 12);
    expect(reachIn(project, 's')).toMatchObject({
      distanceM: expect.toSatisfy((metres) => metres > 27_700 && metres < 50_000),
      end: undefined,
    });
  });

  it('is marked as uncertain between antennas for which the model does not hold', () => {
    // Without a gateway, the reach is to another sensor.
    const project = { ...field('town'), devices: field('town').devices.slice(1), links: [], flows: [] };
    const reach = reachIn(project, 's');
    expect(reachTag(reach)).toMatch(/, uncertain$/);
    expect(reachWarnings(project, reach)).toEqual([
      expect.stringContaining('between an antenna at 10 to 200 m'),
    ]);
  });

  it('stays within the model’s range for each type of each start, in all surroundings', () => {
    for (const start of STARTS)
      for (const { id: surroundings } of SURROUNDINGS.options([field('open').propagation])) {
        const project = withPicks(start, { surroundings });
        const [, mostM = 50_000] =
          MODELS[project.propagation.model].validity(project.propagation).distanceM ?? [];
        for (const { id: type } of project.deviceTypes) {
          const device = { id: 'a', type, ...at(0) };
          const { distanceM } = reachOf({ ...project, devices: [device] }, device);
          expect(distanceM, `${start.name}, ${surroundings}, ${type}`).toSatisfy(
            (metres) => metres > 30 && metres <= mostM,
          );
        }
      }
  });
});

describe('a coverage map', () => {
  function described(project, radiusM) {
    const [type] = project.deviceTypes;
    const servers = serversFor(project, type, project.devices.slice(0, 1));
    const coverage = coverageOf(
      coverageJob(project, type, servers, radiusM ?? usualRadiusM(project, type, servers), 400),
    );
    return { ...coverage.covered(), text: describeCoverage(coverage, type) };
  }

  it('ends at the model’s range unless it is asked for more', () => {
    expect(described(field('town', OPEN_HATA)).text).toMatch(
      /within 20.0 km. The map ends at the 20.0 km for which Okumura-Hata is valid.$/,
    );
    expect(described(field('town')).text).toMatch(/of the area within [\d.]+ km.$/);
  });

  it('says how much of it lies beyond that range', () => {
    const { beyondRangeM2, text } = described(field('open', { model: 'free-space' }), 40_000);
    expect(beyondRangeM2 / (Math.PI * (40_000 ** 2 - 27_620 ** 2))).toBeCloseTo(1, 1);
    expect(text).toMatch(/Do not rely on [\d,]+ km² of that, which lies beyond the radio horizon at 27.6 km/);
  });
});
