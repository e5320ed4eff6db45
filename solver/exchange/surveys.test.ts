import { describe, expect, it } from 'vitest';
import { Elevation } from '../ground/terrain/elevation';
import { sampleProfile } from '../ground/terrain/profile';
import { calibrate } from '../planning/calibration';
import { fitWarnings } from '../presentation/calibration';
import { applyCalibration } from '../project/edits/propagation';
import { readProject, writeProject } from '../project/file';
import { withValue } from '../project/projects.testkit';
import { fitSurvey } from '../tables/survey/fit';
import { tableOf } from '../tables/survey/stored';
import { BASE, fitted, law, levelsOf, linesOf, rowAt, surveyFile } from './surveys.testkit';

const [ONE, TWO] = ['base.d2d', 'two-gateways.d2d'].map((name) => readProject(surveyFile(name)));

/** Pairs of rows from 200 m to 2 km, 5 dB above and below the law. */
const walk = (pairs, exponent) => [
  'lat,lon,rssi',
  ...Array.from({ length: 2 * pairs }, (_, i) =>
    rowAt(200 + (1800 * (i >> 1)) / pairs, exponent, i % 2 ? 5 : -5),
  ),
];

describe('the layouts that other programs write', () => {
  it.each([
    ['app-other-sender.csv', 6, 3.06, -2.0, /from "Shed" are used. Left out 1 row from "Stranger"/],
    ['firmware-rssi.csv', 8, 3.04, -0.9, /^The base is taken to be "base", which stands where/],
    ['stray-fix.csv', 24, 3.04, -0.9, /Left out row 26. It lies 771 km from the base/],
    ['own-end-unknown.csv', 8, 3.04, -0.9, /"base", the plan’s only gateway/],
    ['two-levels.csv', 8, 3.04, -0.9, /from "GW RSSI", and not from "ED RSSI"/],
    ['uplinks.jsonl', 6, 3.03, -0.6, /The base is taken to be "base"/],
    ['chirpstack-3.jsonl', 6, 3.03, -0.6, /The base is taken to be "base"/],
    ['chirpstack-4.json', 6, 3.03, -0.6, /The base is taken to be "base"/],
  ])('%s', async (name, count, exponent, offsetDb, words) => {
    const { fit, said, survey } = await fitted(surveyFile(name));
    expect(fit).toMatchObject({ count, ...law(exponent, offsetDb) });
    expect(said).toMatch(words);
    expect(survey.points).toHaveLength(count);
  });

  it('a hop limit equal to the hop start is no relay, also at 0, and without a hop start a range test stands apart', async () => {
    const lines = linesOf('app-all-packets.csv');
    const relayed = lines[2].replace('"0","0"', '"2","3"');
    expect(await fitted([...lines, relayed])).toMatchObject({
      fit: { count: 7, exponent: expect.closeTo(3.06, 1) },
      leftOut: [{ where: 'walk, row 9', reason: 'It has a packet that was relayed.' }],
    });
    const older = lines.map((line) => line.split(',').toSpliced(12, 2).join());
    expect((await fitted(older)).fit.count).toBe(7);
  });

  it('a range test without an RSSI counts from the noise, and leaves out relays and places that are none', async () => {
    const { survey, said } = await fitted([
      'date,time,from,sender name,sender lat,sender long,rx lat,rx long,rx elevation,rx snr,distance,hop limit,payload',
      '2025-01-02,10:00:00,77,Base,51.5,4.5,51.51,4.5,3,-4.5,1112,3,seq 1',
      '2025-01-02,10:01:00,77,Base,51.5,4.5,51.52,4.5,3,-12,2224,3,seq 2',
      '2025-01-02,10:02:00,77,Base,51.5,4.5,51.53,4.5,3,2,3336,2,seq 3',
      '2025-01-02,10:03:00,77,Base,51.5,4.5,0,0,0,-9,,3,seq 4',
      '2025-01-02,10:04:00,77,Base,51.5,4.5,51.501,4.5,3,7,111,3,seq 5',
    ]);
    expect(survey.points).toEqual([
      [51.51, 4.5, 51.5, 4.5, -118.52],
      [51.52, 4.5, 51.5, 4.5, -126.02],
    ]);
    expect(said).toMatch(/from the SNR alone.*relayed: row 4.*no position: row 5.*SNR above 5 dB.*: row 6/);
  });

  it('the firmware’s RSSI goes to its row, also under the heading of older firmware', async () => {
    const lines = linesOf('firmware-rssi.csv');
    lines[0] = lines[0].replace(',rx rssi', '');
    expect(levelsOf(await fitted(lines))).toEqual([-69, -78, -84, -88, -96, -100, -104, -111]);
  });

  it('a blurred base gives no fit until the user names the device, and a blurred walker gives none', async () => {
    const [bytes, plan] = [
      surveyFile('blurred.csv'),
      { ...ONE, devices: [{ ...ONE.devices[0], lat: 45, lon: 7 }] },
    ];
    const silent = await fitted(bytes, { plan });
    expect([silent.fit, silent.fault.needs]).toEqual([undefined, 'base']);
    expect(silent.said).toContain('blurred to a grid of 0.052°');
    expect((await fitted(bytes, { plan, base: 'base' })).fit.exponent).toBeCloseTo(3, 2);
    // The middle of a cell of 2^19 ten-millionths of a degree, south and west.
    const { said } = await fitted(['lat,lon,rssi', '-45.010125,-6.999245,-90']);
    expect(said).toContain('a position that Meshtastic has blurred');
  });

  it('the end that stood still is the base, even if its fixes differ more often', async () => {
    const rows = Array.from(
      { length: 12 },
      (_, i) => `${46.2 + i / 1e6},7.4,${rowAt(100 * 2 ** (i >> 2), 3)}`,
    );
    const { table } = await fitted(['rx lat,rx lon,tx lat,tx lon,rssi', ...rows]);
    expect(table.roles).toEqual(['baseLat', 'baseLon', 'lat', 'lon', 'rssi']);
  });
});

describe('gateways', () => {
  const LOG = linesOf('two-gateways.csv');

  it('each row is fitted at the one that it names', async () => {
    expect((await fitted(LOG, { plan: TWO })).fit).toMatchObject({ count: 12, ...law(3, 0) });
  });

  it('each has its own antenna, even on one mast, and the project’s survey remembers which', async () => {
    const plan = {
      ...TWO,
      deviceTypes: [...TWO.deviceTypes, { ...TWO.deviceTypes[1], id: 'yagi', antennaGainDbi: 9 }],
      devices: [TWO.devices[0], { ...TWO.devices[0], id: 'beam', type: 'yagi' }],
    };
    const rows = [100, 300, 900, 2700].map(
      (metres, i) => `${i % 2 ? 'beam' : 'gw-barn'},${rowAt(metres, 3, 9 * (i % 2))}`,
    );
    const { fit, survey } = await fitted(['gateway,lat,lon,rssi', ...rows], { plan });
    const stored = readProject(writeProject({ ...plan, survey })).survey;
    const again = await fitSurvey(plan, tableOf(stored), {}, { powerDbm: 20, type: plan.deviceTypes[0] });
    for (const own of [fit, again.fit])
      expect(own).toMatchObject({ ...law(3, 0), spreadDb: expect.closeTo(0, 1) });
  });

  it('one that the plan lacks is never taken for another, until the user says which it is', async () => {
    const renamed = LOG.map((line) => line.replace('gw-mill', 'b827eb'));
    const plan = { ...TWO, devices: [TWO.devices[0]] };
    const partly = await fitted(renamed, { plan, base: 'gw-barn' });
    expect(partly.fit.count).toBe(8);
    expect(partly.said).toContain('4 rows with the gateway "b827eb", which is not in the plan');
    expect((await fitted(renamed, { plan, filters: [{ column: 0, value: 'b827eb' }] })).fault.needs).toBe(
      'base',
    );
    const told = await fitted(renamed, { plan: TWO, gateways: [['b827eb', 'gw-mill']] });
    expect(told.fit).toMatchObject({ count: 12, ...law(3, 0) });
  });

  it('of several, none is taken for the base unasked', async () => {
    const bytes = surveyFile('two-levels.csv');
    expect((await fitted(bytes, { plan: TWO })).fault.needs).toBe('base');
    expect((await fitted(bytes, { plan: TWO, base: 'gw-barn' })).fit).toMatchObject(law(3.04, -0.9));
  });

  it('the plan’s only one stands in for another name with a warning, and so do two names for one device', async () => {
    const strange = LOG.slice(0, 9).map((line) => line.replace('gw-barn', 'neighbour'));
    expect((await fitted(strange)).warnings).toEqual([
      'The rows name the gateway "neighbour". Check that it is "base".',
    ]);
    const merged = await fitted(LOG, { plan: TWO, gateways: [['gw-mill', 'gw-barn']] });
    expect(merged.warnings).toContain(
      'The gateways "gw-barn" and "gw-mill" are treated as one device, "gw-barn".',
    );
    expect((await fitted(LOG, { plan: TWO, base: 'gw-mill' })).said).toContain(
      'although "gw-mill" was given',
    );
  });

  it('a sensor beside the mast is not taken for one', async () => {
    const plan = { ...ONE, devices: [...ONE.devices, { id: 'meter', type: 'node', lat: 46.2001, lon: 7.4 }] };
    const rows = [200, 400, 800].map((metres) => `aa01,46.20008,7.4,${rowAt(metres, 3)}`);
    const { bases } = await fitted(['gateway,gw_lat,gw_lon,lat,lon,rssi', ...rows], { plan });
    expect(bases).toMatchObject([{ name: 'aa01', devices: ['base'] }]);
  });

  it('one that the plan has moved is fitted where it stood, with a warning', async () => {
    const { fit, warnings } = await fitted(surveyFile('uplinks.jsonl'), {
      plan: withValue(ONE, 'devices.0.lat', 46.21),
    });
    expect(fit).toMatchObject(law(3.03, -0.6));
    expect(warnings).toEqual([expect.stringContaining('puts "base" 1.11 km from its place in the plan')]);
  });
});

describe('rows and levels', () => {
  it('a filter keeps the rows with a value, and says what a column holds if none has it', async () => {
    const by = (value) => fitted(linesOf('two-gateways.csv'), { plan: TWO, filters: [{ column: 0, value }] });
    expect((await by('GW-barn')).fit).toMatchObject({ count: 8, ...law(3.04, -0.9) });
    expect((await by('shed')).said).toContain('That column holds "gw-barn" and "gw-mill".');
  });

  it('the sender of a range test counts before a busier one, unless the user chooses', async () => {
    const lines = linesOf('app-other-sender.csv');
    const busy = [...lines, ...Array.from({ length: 9 }, (_, i) => lines[7].replace('46.21722', `46.2${i}`))];
    const counts = [undefined, '19088743', null].map(
      async (sender) => (await fitted(busy, { sender })).survey.points.length,
    );
    expect(await Promise.all(counts)).toEqual([6, 10, 16]);
  });

  it('a negative SNR is added to the RSSI unless the receiver has done so, and either is said', async () => {
    const rows = ['Latitude;Longitude;RSSI (dBm);SNR', '46,21;7,4;-110;-7,5', '46,22;7,4;-90;8'];
    const [added, included] = [await fitted(rows), await fitted(rows, { isSnrIncluded: true })];
    expect([added, included].map(levelsOf)).toEqual([
      [-117.5, -90],
      [-110, -90],
    ]);
    expect(added.said).toMatch(/"SNR" is added to "RSSI \(dBm\)".*SX1276/);
    expect(included.said).toContain('The RSSI is taken to include the SNR');
  });

  it('the SNR of the downlink is not added to the RSSI of the uplink', async () => {
    expect(levelsOf(await fitted(['lat,lon,ED SNR,ED RSSI,GW RSSI', '46.21,7.4,-9,-100,-95']))).toEqual([
      -95,
    ]);
  });

  it('a table without levels asks for their column', async () => {
    expect((await fitted(['lat,lon,name', '1.5,2.5,a'])).fault).toEqual({
      needs: 'columns',
      text: expect.stringContaining('no column of RSSI or SNR'),
    });
  });
});

describe('rows that cannot be true', () => {
  const farRow = (metres, levelDbm) => rowAt(metres, 3).replace(/[^,]*$/, levelDbm);

  it.each([
    ['with its latitude lost', '0,7.4,-80', 'beyond the horizon'],
    ['too strong for its distance', farRow(40e3, -80), '23.3 dB stronger than free space'],
  ])('one fix in 815 %s is named, and moves nothing', async (_, row, words) => {
    const { fit, leftOut, survey } = await fitted([...walk(407, 2.19), row]);
    expect(fit).toMatchObject({ count: 814, ...law(2.19, 0) });
    expect(leftOut).toEqual([{ where: 'walk, row 816', reason: expect.stringContaining(words) }]);
    expect(survey.points).toHaveLength(814);
  });

  it('a logger’s mark for a lost packet is named, and moves nothing', async () => {
    const { fit, said } = await fitted([...walk(12, 3), farRow(1500, -200), farRow(1800, -157)]);
    expect(fit).toMatchObject({ count: 24, ...law(3, 0) });
    expect(said).toMatch(/RSSI under -150 dBm.*rows 26 and 27/);
  });

  it('a far point that follows the law stays, without a word', async () => {
    const { fit, warnings } = await fitted([...walk(12, 2.2), rowAt(150e3, 2.2)]);
    expect([fit, warnings]).toMatchObject([{ count: 25, ...law(2.2, 0) }, []]);
  });

  it('far points with a clear view stay, with what they do to the fit, until the user drops them', async () => {
    const rows = [...walk(12, 3.5), rowAt(30e3, 2), rowAt(90e3, 2, 3)];
    const kept = await fitted(rows);
    expect([kept.fit.count, kept.leftOut]).toEqual([26, []]);
    expect(kept.said).toMatch(/Rows 26 \(30.0 km\) and 27 \(90.0 km\) lie far beyond.*otherwise be 3.50/);
    expect((await fitted(rows, { dropsDoubtful: true })).fit).toMatchObject({ count: 24, ...law(3.5, 0) });
  });

  it('a packet near the base stays however strong, since its fix may be late', async () => {
    const { fit, said } = await fitted([...walk(12, 3), farRow(70, -15)]);
    expect(fit.count).toBe(25);
    expect(said).toMatch(/Row 26 \(70.0 m\) is stronger than free space.*otherwise be 3.00/);
  });

  it('a power that is given too low costs no row, and is warned of', async () => {
    const { fit, warnings } = await fitted(walk(20, 2.2), { powerDbm: 0 });
    expect(fit).toMatchObject({ count: 40, ...law(2.2, -20) });
    expect(warnings).toEqual([expect.stringContaining('Check the power')]);
  });

  it('a base on another continent gives no fit', async () => {
    expect((await fitted(walk(4, 3), { plan: withValue(ONE, 'devices.0.lon', -70) })).fault.needs).toBe(
      'base',
    );
  });
});

describe('the fit', () => {
  // The east is in shadow.
  const SHADOWED = Array.from({ length: 360 }, (_, i) =>
    rowAt(50 * 1.5 ** Math.floor(i / 36), 3, i % 36 < 18 ? -11 : 1, 10 * i + 5),
  );

  it('gives back the law that made it, and a larger error on parts that it did not see', async () => {
    const plan = { ...ONE, propagation: { model: 'free-space', clutter: 'rural' } };
    const { fit } = await fitted(['lat,lon,rssi', ...SHADOWED], { plan });
    expect(fit).toMatchObject({ count: 360, ...law(3, 5), spreadDb: expect.closeTo(6, 1) });
    expect(fit.unseenDb).toBeGreaterThan(6.2);
    expect(applyCalibration(plan, fit).propagation).toEqual({
      model: 'log-distance',
      exponent: 3,
      offsetDb: expect.closeTo(5, 1),
      spreadDb: expect.closeTo(fit.unseenDb, 1),
    });
  });

  it('warns where the distances are too alike to show the exponent', async () => {
    const rows = [800, 800, 1200, 1200].map((metres, i) => rowAt(metres, 3, i % 2 ? 2 : -2));
    const { fit } = await fitted(['lat,lon,rssi', ...rows]);
    // Two means, each with a standard error of 2 dB, lie 1.76 dB of distance apart.
    expect(fit.exponentError).toBeCloseTo((2 * Math.SQRT2) / 1.761, 2);
    expect(fitWarnings(fit)).toEqual([expect.stringMatching(/uncertain by 1.6 .* from 800 m to 1.20 km/)]);
    expect(fitWarnings((await fitted(walk(40, 3))).fit)).toEqual([]);
  });

  it('over terrain, is that of links with the same losses and profiles', async () => {
    const files = [Elevation.generated('Hills', { ...BASE, seed: 1 })];
    const plan = withValue(ONE, 'propagation.terrain', { files: [] });
    const { fit, survey } = await fitted(walk(6, 3), { plan, files });
    const devices = survey.points.map(([lat, lon], i) => ({ id: `d${i}`, type: 'node', lat, lon }));
    const links = await Promise.all(
      devices.map(async (device, i) => ({
        ...{ id: `l${i}`, from: device.id, to: 'base', pathLossDb: 20 - survey.points[i][4] },
        profile: await sampleProfile(files, device, BASE),
      })),
    );
    const { exponent, offsetDb } = calibrate({ ...plan, devices: [...plan.devices, ...devices], links });
    expect(fit).toMatchObject(law(exponent, offsetDb));
    expect(fit.exponent).not.toBeCloseTo(3, 1);
  });
});
