import { describe, expect, it } from 'vitest';
import { plan } from '../../planning/plan';
import { setRegion } from '../../project/edits/region';
import { climateSchema, deviceTypeSchema, radioSchema } from '../../project/equipment';
import { example, relayed, withValue } from '../../project/projects.testkit';
import { deviceSchema, flowSchema, linkSchema, schemeSchema, settingsSchema } from '../../project/schema';
import { areaSchema, surveySchema } from '../../project/surroundings';
import { meshOf } from '../mesh.testkit';
import { settingRows } from './assumptions';
import { areaAround, reportOf, walkFrom } from './report.testkit';

const rowsOf = (project, more = {}) =>
  Object.fromEntries(settingRows({ project, plan: plan(project, ['mpee']), criterion: 'mpee', ...more }));

function surrounded(project) {
  const [first] = project.devices;
  return {
    ...project,
    areas: [areaAround(first, 20, { kind: 'building' })],
    survey: walkFrom(first, 50, [-70, -95, -118]),
  };
}

describe('every field of a project', () => {
  const SOLAR = { peakW: 2, tiltDeg: 35, azimuthDeg: 170, efficiency: 0.6 };
  const shared = surrounded(
    withValue(
      relayed({ solver: {}, climate: {}, propagation: { model: 'log-distance' } }),
      'deviceTypes.0.solar',
      SOLAR,
    ),
  );
  const packets = { ...example('vineyard'), solver: {}, traffic: { messageBits: 128, messages: 1 } };
  const lorawan = setRegion(packets, 'EU868');
  const ownTraffic = withValue(packets, 'links.0.offeredBps', 0.5);
  const streets = withValue(shared, 'propagation', { model: 'p1411-street' });
  const beamed = withValue(shared, 'deviceTypes.0.beamDeg', 65);
  const mesh = meshOf([{ name: 'Ann' }, { name: 'Ben' }, { name: 'Cy' }], {
    links: [{ id: 'l', from: 'n1', to: 'n2', maxRounds: 1 }],
  });
  const [radio] = packets.radios;

  /** A value for each field, and the words in which the report must then give it. */
  const STATED = [
    [shared, 'band.bandwidthHz', 4.25e6, '4.25 MHz'],
    [shared, 'band.carrierHz', 2437e6, '2437 MHz'],
    [shared, 'band.noiseDbmPerHz', -171.5, '-171.5 dBm/Hz'],
    [shared, 'band.subcarriers', 77, '77 subcarriers'],
    [packets, 'band.access', 'packet', 'Packet radios at'],
    [packets, 'band.maxEirpDbm', 17.5, '17.5 dBm EIRP'],
    [packets, 'band.dutyCycle', 0.07, 'duty cycle of 7%'],
    [packets, 'band.channels', 13, '13 channels'],
    [packets, 'band.maxLoad', 0.37, 'at most 37%'],
    [packets, 'band.ricianK', 7, 'Rician K of 7'],
    [packets, 'band.oneMode', true, 'one mode for all links'],
    [packets, 'band.protocol', 'lorawan', 'LoRaWAN at 868.3 MHz'],
    [
      lorawan,
      'band.region',
      'KR920',
      'LoRaWAN KR920 at 868.1 MHz, with at most 14 dBm EIRP and a duty cycle of 100%; 7 channels<',
    ],
    [lorawan, 'band.maxLoad', 0.37, '8 channels, busy for at most 37%'],
    [lorawan, 'links.0.confirmed', true, 'NbTrans of 3, confirmed on 1 link'],
    [lorawan, 'deviceTypes.2.demodulators', 17, '<td>17</td>'],
    [mesh, 'band.region', 'EU_868', 'Meshtastic EU_868 at 869.525 MHz, with a duty cycle of 10%'],
    [mesh, 'band.preset', 'MEDIUM_SLOW', 'The preset is MediumSlow'],
    [mesh, 'band.hopLimit', 5, 'the hop limit is 5'],
    [mesh, 'devices.0.role', 'router-late', '2 clients and 1 late router'],
    [mesh, 'devices.0.txPowerDbm', 17, 'sending with 17 to 22 dBm'],
    [mesh, 'links.0.pathLossDb', 97.5, 'a measured loss of 97.5 dB'],
    [mesh, 'groups', [{ id: 'everyone', name: 'Pair', members: ['n1', 'n3'] }], 'Pair</td><td>Ann and Cy'],
    [mesh, 'flows.0.group', 'everyone', 'with 3 members'],
    [mesh, 'flows.0.holdAbove', 0.17, '6 flows skip a message above a channel use of 17% to 40%'],
    [mesh, 'flows.0.packet', 'telemetry', 'node info from 2, position from 3 and telemetry from 1'],
    [packets, 'flows.0.timing', 'random', '1 flow sends at random (Poisson) times'],
    [shared, 'band.routing', 'automatic', 'Links are automatic'],
    [shared, 'propagation.model', 'free-space', 'Free space'],
    [shared, 'propagation.exponent', 2.35, 'exponent 2.35'],
    [shared, 'propagation.offsetDb', -3.5, 'offset -3.5 dB'],
    [streets, 'propagation.environment', 'urban', ', urban'],
    [streets, 'propagation.locationPercent', 83, '83% of locations'],
    [shared, 'propagation.fadeMarginDb', 3.5, 'fade margin of 3.5 dB'],
    [shared, 'propagation.spreadDb', 6.5, 'standard deviation of 6.5 dB'],
    [shared, 'propagation.clutter', 'trees', 'Trees of 15 m'],
    [
      shared,
      'propagation.terrain',
      { files: [{ name: 'N45.hgt', bytes: 9 }], diffraction: false },
      'N45.hgt, without diffraction',
    ],
    [shared, 'traffic.messageBits', 136, 'A message has 136 bits'],
    [ownTraffic, 'traffic.messageBits', 136, 'messages of 136 bits'],
    [shared, 'traffic.messages', 777, 'a batch is 777'],
    [shared, 'solver.mgoSlack', 0.07, 'give up 7%'],
    [packets, 'solver.timeLimitS', 7, 'after 7 s'],
    [shared, 'climate.sunKwhPerM2Day', Array(12).fill(2.25), '2.25 kWh/m²'],
    [shared, 'climate.darkDays', 11, 'dark spell of 11 days'],
    [withValue(shared, 'climate.darkDays', 5), 'climate.darkFrom', '01-17', 'from 17 January on'],
    [withValue(shared, 'climate.darkDays', 5), 'climate.darkSun', 0.125, '12.5% of that sun'],
    [shared, 'climate.start', '2029-04-05', '5 April 2029'],
    [shared, 'schemes.0.bitsPerSymbol', 7, '<td>7</td>'],
    [shared, 'schemes.0.codeRate', 0.437, '0.437'],
    [shared, 'schemes.0.g', [7.77, 6.66, 5.55], '7.77; 6.66; 5.55'],
    [shared, 'schemes.0.d', [4.44, 8.88, 9.99], '4.44; 8.88; 9.99'],
    [shared, 'schemes.0.origin', 'measured', '<td>measured'],
    [shared, 'schemes.0.packetBits', 264, 'for 264 bits'],
    [packets, 'radios.0.source', 'Our bench', 'Our bench'],
    [packets, 'radios.0.rxMa', 7.25, '7.25 mA'],
    [packets, 'radios.0.headerBytes', 19, 'Header</td><td>19 B'],
    [packets, 'radios.0.maxPayloadBytes', 199, 'payload</td><td>199 B'],
    [packets, 'radios.0.ackBytes', 17, 'ACK size</td><td>17 B'],
    [packets, 'radios.0.ackWaitS', 0.125, '125 ms'],
    [packets, 'radios.0.powers', [{ dbm: 13, mA: 47 }], '13 dBm, 47 mA'],
    [packets, 'radios.0.modes', [{ ...radio.modes[0], sensitivityDbm: -141.5 }], '-141.5 dBm'],
    [shared, 'deviceTypes.0.source', 'Our bench', 'Our bench'],
    [shared, 'deviceTypes.0.maxPowerDbm', 26.5, '26.5 dBm'],
    [shared, 'deviceTypes.0.minPowerDbm', 1.5, '<td>1.5 dBm'],
    [shared, 'deviceTypes.0.powerSharing', 'pooled', 'dBm, pooled'],
    [shared, 'deviceTypes.0.amplifierEfficiency', 0.437, '43.7%'],
    [shared, 'deviceTypes.0.txCircuitW', 0.123, '123 mW'],
    [shared, 'deviceTypes.0.rxCircuitW', 0.321, '321 mW'],
    [shared, 'deviceTypes.0.idleW', 0.00777, '7.77 mW'],
    [shared, 'deviceTypes.0.batteryMah', 1234, '1,234 mAh'],
    [shared, 'deviceTypes.0.batteryVolts', 3.45, '3.45 V'],
    [shared, 'deviceTypes.0.antennaGainDbi', 4.5, '4.5 dBi'],
    [shared, 'deviceTypes.0.cableLossDb', 1.5, '1.5 dB cable loss'],
    [shared, 'deviceTypes.0.beamDeg', 65, '65° beam'],
    [beamed, 'deviceTypes.0.frontToBackDb', 17, '17.0 dB front-to-back'],
    [shared, 'deviceTypes.0.noiseFigureDb', 2.5, '<td>2.5 dB'],
    [shared, 'deviceTypes.0.heightM', 7.5, 'at 7.5 m'],
    [shared, 'deviceTypes.1.mains', true, '<td>mains'],
    [shared, 'deviceTypes.1.gateway', true, 'gateway, '],
    [shared, 'deviceTypes.1.relays', false, 'cannot relay'],
    [shared, 'deviceTypes.0.usable', 0.73, '73% usable'],
    [shared, 'deviceTypes.0.selfDischargePerYear', 0.07, 'loses 7% a year'],
    [shared, 'deviceTypes.0.shelfLifeYears', 7, 'shelf life of 7 y'],
    [shared, 'deviceTypes.0.solar', SOLAR, 'tilt 35°, face 170° and deliver 60%'],
    [packets, 'deviceTypes.0.radio', radio.id, `Radio: ${radio.name}`],
    [packets, 'deviceTypes.0.wakeMc', 7.5, '7.5 mC'],
    [packets, 'deviceTypes.0.listen', 'always', '<td>always'],
    [shared, 'devices.0.lat', 0.00012, '0.00012, '],
    [shared, 'devices.0.lon', 10.00012, ', 10.00012'],
    [shared, 'devices.0.heightM', 7.5, '<td>7.5 m'],
    [shared, 'devices.0.lossDb', 17.5, 'site loss of 17.5 dB'],
    [beamed, 'devices.0.bearingDeg', 95, 'aimed at 95°'],
    [shared, 'devices.0.charge', 0.37, '1 battery starts at 37%, and the others full'],
    [shared, 'devices.0.clutter', 'suburban', 'except that 1 device stands among houses of 10 m'],
    [shared, 'devices.0.enabled', false, '1 device is switched off'],
    [shared, 'links.0.scheme', shared.schemes[0].id, `${shared.schemes[0].name} on 2 links`],
    [packets, 'links.0.mode', radio.modes.at(-1).id, 'a fixed mode on 1 link'],
    [shared, 'links.0.maxRounds', 2, 'At most 2 to 3 HARQ rounds'],
    [shared, 'links.0.minGoodputBps', 7770, 'minimum goodput of 7.77 kbit/s on 1 link'],
    [packets, 'links.0.minGoodputBps', 7, 'minimum goodput of 7.00 bit/s on 1 link'],
    [shared, 'links.0.maxLoss', 0.037, 'loss target of 3.7% on 1 link'],
    [shared, 'links.0.offeredBps', 777, '1 link of 777 bit/s'],
    [shared, 'links.0.weight', 7, 'a weight of 7 on 1 link'],
    [shared, 'links.0.pathLossDb', 97.5, 'a measured loss of 97.5 dB'],
    [shared, 'links.0.extraLossDb', 3.5, '1 link has an extra loss of 3.5 dB'],
    [packets, 'links.0.maxPowerDbm', 12.5, 'maximum power of 12.5 dBm on 1 link'],
    [shared, 'links.0.propagation', { model: 'log-distance', exponent: 2.15 }, 'exponent 2.15'],
    [shared, 'links.0.enabled', false, '2 links are switched off'],
    [shared, 'deviceTypes.0.rxAlwaysOn', true, ', always on'],
    [
      shared,
      'devices.0.track',
      [
        [0, 0, 10],
        [900, 0, 10.01],
      ],
      'has a track of 1.11 km over 2 points, ending after 15 min',
    ],
    [shared, 'flows.0.activity', 0.07, 'for 7% of the time'],
    [shared, 'operation', { durationS: 25_200, stepS: 420 }, 'It lasts 7 h, in steps of 7 min'],
    [shared, 'flows.0.bytes', 777, '777 B'],
    [shared, 'flows.0.intervalS', 7, 'every 7 s'],
    [shared, 'flows.0.via', ['b'], '1 route is set under Via'],
    [shared, 'flows.0.enabled', false, '1 flow is switched off'],
    [shared, 'areas.0.kind', 'wood', '1 wood, 15 m high'],
    [shared, 'areas.0.heightM', 12, '1 building, 12 m high'],
    [shared, 'areas.0.lossDb', 7.5, 'a loss of 7.5 dB'],
    [shared, 'survey.points', shared.survey.points, '3 packets heard at -118 to -70 dBm'],
    [shared, 'survey.powerDbm', 17, 'sent at 17.0 dBm'],
    [shared, 'survey.type', 'node', 'with a Node'],
  ];
  const NAMES = ['id', 'name', 'from', 'to'];
  /** The map draws these, a warning tells where they matter, or no figure depends on them. */
  const ELSEWHERE = [
    ...['areas.rings', 'devices.type', 'links.profile', 'survey.bases'],
    ...['schemes.validSnrDb', 'radios.tunesHz'],
    ...['schemes.points', 'schemes.chain', 'deviceTypes.schemes', 'deviceTypes.cells', 'linkDefaults'],
    ...['links.packetTries', 'links.locked', 'flows.locked', 'flows.implied'],
  ];

  it.each(STATED.map(([project, path, value, words]) => [path, words, withValue(project, path, value)]))(
    'is stated: %s as "%s"',
    (_path, words, project) => expect(reportOf(project)).toContain(words),
  );

  it('is in one of these lists', () => {
    const { shape } = settingsSchema;
    const schemas = {
      ...{ band: shape.band, propagation: shape.propagation, climate: climateSchema },
      ...{ traffic: shape.traffic.def.innerType, solver: shape.solver.def.innerType },
      ...{ schemes: schemeSchema, radios: radioSchema, deviceTypes: deviceTypeSchema, devices: deviceSchema },
      ...{ links: linkSchema, flows: flowSchema, areas: areaSchema, survey: surveySchema },
    };
    const fields = [...new Set([...Object.keys(shape), ...Object.keys(schemas)])].flatMap((part) =>
      schemas[part]
        ? Object.keys(schemas[part].shape).flatMap((key) => (NAMES.includes(key) ? [] : `${part}.${key}`))
        : part,
    );
    const known = [...STATED.map(([, path]) => path.replace(/\.\d+/, '')), ...ELSEWHERE];
    expect(fields.filter((field) => !known.includes(field))).toEqual([]);
  });
});

describe('the assumptions', () => {
  it('say nothing of routes, attempts or criteria for a mesh', () => {
    const rows = rowsOf({ ...meshOf(['a', 'b']), solver: { timeLimitS: 7 } });
    expect(rows.Nodes).toMatch(/^2 clients/);
    expect(Object.values(rows).join()).not.toMatch(/route|attempt|criteri|link|before collisions/i);
  });

  it('give the spread and the sun that count where the project gives none', () => {
    const { Shadowing, Sun } = rowsOf({
      ...example('solar-chain'),
      climate: undefined,
      propagation: { model: 'free-space' },
    });
    expect(Shadowing).toContain('10.0 dB, which is the default');
    expect(Sun).toMatch(/No monthly sun is given.*1 January 2027/);
  });

  it('say where a wood or a survey changes no figure', () => {
    const project = withValue(surrounded(relayed()), 'areas.0.kind', 'wood');
    const under = (model) => rowsOf({ ...project, propagation: { model, spreadDb: 6 } });
    const lossDb = (areas) =>
      plan({ ...project, areas, propagation: { model: 'okumura-hata' } }, []).pathLossDb;
    expect(lossDb(project.areas)).toEqual(lossDb([]));
    expect(under('okumura-hata').Areas).toContain('these areas add none');
    expect(under('okumura-hata').Survey).toContain('changes no figure');
    expect(rowsOf(project).Survey).toContain('not fitted to it');
    expect(Object.values(under('log-distance')).join()).not.toMatch(/add none|changes no figure/);
  });

  it('count an import’s skipped rows in the summary, list them in the appendix, and keep users’ text as text', () => {
    const name = '<img src=x>';
    const losses = [1, 2].map((row) => ({ where: `${name}, row ${row}`, reason: `${name} is no latitude.` }));
    const importLosses = [{ name, outcome: '3 devices and 0 links; 2 rows skipped', count: 2, losses }];
    const project = ['areas.0.name', 'survey.name', 'schemes.0.name', 'devices.0.name'].reduce(
      (own, path) => withValue(own, path, name),
      { ...surrounded(relayed()), importLosses },
    );
    expect(reportOf(project, { appendices: [] })).toMatch(/2 rows skipped[^]*row 1(?![^]*row 2)/);
    const html = reportOf(project);
    expect(html).toContain('<td>&#60;img src=x&#62;, row 2</td>');
    expect(html).not.toContain('<img');
  });
});
