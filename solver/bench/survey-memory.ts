import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readProject, writeProject } from '../project/file';
import { gatewaysOf } from '../project/lookup';
import { destination } from '../propagation/geodesy';
import { formatCount, formatNumber } from '../text/units';
import { formatMs, judged, ROOT, show } from './measure';
import { runCli } from './scaling';

const ROWS = 100_000;
const MOST_MB = 400;
const FARTHEST_M = 20_000;

/** A drive that spirals out from the gateway of the hill farms, as each program logs it. */
export function surveyMemory(): void {
  const project = readProject(readFileSync(join(ROOT, 'assets/examples/hill-farms.d2d')));
  const [base] = gatewaysOf(project);
  const packets = Array.from({ length: ROWS }, (_, i) => {
    const metres = 200 + (FARTHEST_M * i) / ROWS;
    const { lat, lon } = destination(base, 0.6 * i, metres);
    const rssi = Math.round(10 - 35 * Math.log10(metres) + 8 * Math.sin(i));
    return { latitude: lat.toFixed(6), longitude: lon.toFixed(6), metres, rssi };
  });
  const logs = {
    'Meshtastic range test': [
      'time,from,sender name,sender lat,sender long,rx lat,rx long,rx elevation,rx snr,distance,hop limit,payload,rx rssi\n',
      ...packets.map(
        ({ latitude, longitude, metres, rssi }, i) =>
          `10:00:00,305419896,Shed,${base.lat},${base.lon},${latitude},${longitude},520,6.250000,${metres.toFixed(6)},0,"seq ${i}"\n${rssi},`,
      ),
    ],
    'The Things Stack’s uplinks': packets.map(({ latitude, longitude, rssi }, i) => {
      const gateway = { gateway_ids: { gateway_id: base.id }, rssi, snr: 5, uplink_token: 'A'.repeat(400) };
      const message = {
        f_cnt: i,
        decoded_payload: { latitude, longitude, hdop: 1.1 },
        rx_metadata: [gateway],
      };
      return `${JSON.stringify({ end_device_ids: { device_id: 'walker' }, uplink_message: message })}\n`;
    }),
  };
  show(`calibrate, ${formatCount(ROWS)} rows over terrain (aim: under ${MOST_MB} MB)`, [
    ['Log', 'Time', 'Peak memory'],
    ...Object.entries(logs).map(([name, lines]) => {
      const files = { 'plan.d2d': writeProject(project), log: lines.join('') };
      const { ms, peakMb } = runCli('calibrate plan.d2d log --power-dbm 20 -o fitted.d2d', files);
      return [name, formatMs(ms), judged(`${formatNumber(peakMb)} MB`, peakMb < MOST_MB)];
    }),
  ]);
}
