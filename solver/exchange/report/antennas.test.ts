import { expect, it } from 'vitest';
import { updateDevices, updateDeviceType } from '../../project/edits/update';
import { relayed } from '../../project/projects.testkit';
import { reportOf } from './report.testkit';

const SAID = [
  '60° beam, 25.0 dB front-to-back, 2.0 dB cable loss',
  '1 device has a site loss of 4.0 dB',
  '1 antenna is aimed',
  'is aimed at 300°',
  'Beam of an aimed antenna',
  ...['Cables', 'Off axis', 'Site loss'].map((heading) => `>${heading}</th>`),
];

it('reports site losses, cables and beams, and says nothing of them in a plan without any', () => {
  const typed = updateDeviceType(relayed(), 'gate', { beamDeg: 60, cableLossDb: 2 });
  const project = updateDevices(typed, ['c'], () => ({ bearingDeg: 300, lossDb: 4 }));
  const [plain, fitted] = [relayed(), project].map((own) => reportOf(own));
  expect(SAID.filter((words) => !fitted.includes(words))).toEqual([]);
  expect(SAID.filter((words) => plain.includes(words))).toEqual([]);
});
