import { expect, it } from 'vitest';
import { readProject } from '../../project/file';
import { withValue } from '../../project/projects.testkit';
import { fitted, law, levelsOf, linesOf, surveyFile } from '../surveys.testkit';

const UPLINKS = linesOf('uplinks.jsonl').map((line) => JSON.parse(line));
const LEVELS = [-69, -78, -84, -88, -96, -100];
const lines = (change) => UPLINKS.map((uplink, i) => JSON.stringify(change(uplink, i)));

it.each([
  ['the storage integration', lines((result) => ({ result })).flatMap((line) => [line, ''])],
  [
    'the console’s events',
    [JSON.stringify([{ name: 'ns.down' }, ...UPLINKS.map((data) => ({ data }))], null, 2)],
  ],
  ['one answer', [JSON.stringify({ result: UPLINKS })]],
  ['an MQTT client', lines((uplink) => uplink).map((line) => `v3/app@ttn/devices/walker/up ${line}`)],
  ['PowerShell', Buffer.from(`\ufeff${lines((uplink) => uplink).join('\r\n')}`, 'utf16le')],
])('uplinks are read as %s saves them', async (_, content) => {
  expect(levelsOf(await fitted(content))).toEqual(LEVELS);
});

it('an uplink that is cut short, simulated, relayed or without a fix is named, and the rest are read', async () => {
  const [first] = UPLINKS;
  const { leftOut, fit } = await fitted([
    JSON.stringify(first).slice(0, 150),
    ...[
      { ...first, simulated: true },
      withValue(first, 'uplink_message.rx_metadata.0.relay', { device_id: 'relay' }),
      withValue(first, 'uplink_message.decoded_payload', { battery: 3.6 }),
      ...UPLINKS,
    ].map((uplink) => JSON.stringify(uplink)),
  ]);
  expect(fit.count).toBe(6);
  expect(leftOut.map(({ where, reason }) => `${where}: ${reason}`).join(' ')).toMatch(
    /message 1: It is cut short.*2: It is simulated.*3: It came through a relay.*4: It has no position/,
  );
});

it('each gateway that heard an uplink gives a row, at the device that has its name or its EUI', async () => {
  const heard = [
    { gateway_ids: { gateway_id: 'GW-Barn' }, rssi: -70 },
    {
      gateway_ids: { gateway_id: 'packetbroker' },
      packet_broker: { forwarder_gateway_eui: '0016C001F153A14C' },
      rssi: -110,
      snr: -4,
    },
  ];
  const plan = withValue(
    readProject(surveyFile('two-gateways.d2d')),
    'devices.1.name',
    '00:16:c0:01:f1:53:a1:4c',
  );
  const { survey } = await fitted(
    [JSON.stringify(withValue(UPLINKS[0], 'uplink_message.rx_metadata', heard))],
    { plan },
  );
  expect(survey.points).toEqual([
    [46.2, 7.401166, 46.2, 7.4, -70],
    [46.2, 7.401166, 46.208097, 7.433686, -114],
  ]);
});

it('ChirpStack 3’s gateway goes by its EUI in hexadecimal, and ADR is warned of', async () => {
  const adapted = linesOf('chirpstack-3.jsonl').map((line) => line.replace('"fCnt"', '"adr":true,"fCnt"'));
  const { bases, said } = await fitted(adapted);
  expect(bases).toMatchObject([{ name: '0016c001f153a14c' }]);
  expect(said).toContain('ADR was on in 6 uplinks');
});

it('sensors that send no position count where they are registered, all together', async () => {
  const fixed = lines(({ uplink_message: { decoded_payload: user, rx_metadata } }, i) => ({
    end_device_ids: { device_id: `sensor-${i}` },
    uplink_message: { rx_metadata, locations: { user } },
  }));
  const { fit, said } = await fitted(fixed);
  expect(fit).toMatchObject(law(3.03, -0.6));
  expect(said).toContain('All 6 senders');
});
