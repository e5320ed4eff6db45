import { expect, it } from 'vitest';
import { sensorsAt, withHops } from '../../planning/design/design.testkit';
import { reportOf } from './report.testkit';

function withGateways(count, own = () => ({})) {
  const base = withHops(sensorsAt([[500]]), [['s1', 'g']]);
  const added = Array.from({ length: count - 1 }, (_, i) => ({
    ...base.devices[0],
    id: `g${i}`,
    name: `Mast ${i + 2}`,
    lat: 47.25,
    lon: 8.5 + i / 100,
    ...own(i),
  }));
  const deviceTypes = base.deviceTypes.map((type) =>
    type.gateway ? { ...type, antennaGainDbi: 9, beamDeg: 60 } : type,
  );
  return { ...base, deviceTypes, devices: [...base.devices, ...added] };
}

const rowsAfter = (html, heading) =>
  [
    ...html
      .split(`${heading}</h2>`)[1]
      .split('</table>')[0]
      .matchAll(/<tr><td>(.*)<\/td><\/tr>/g),
  ].map(([, row]) => row.split('</td><td>'));

it('lists the gateways that are switched on with position, mast, antenna and bearing', () => {
  const own = (i) => (i === 0 ? { name: '<b>Silo', heightM: 22.5, bearingDeg: 135 } : { enabled: false });
  const html = reportOf(withGateways(3, own));
  expect(rowsAfter(html, 'Gateways').slice(1)).toEqual([
    [
      expect.stringMatching(/^&.+Silo$/),
      '47.25000, 8.50000',
      '22.5 m',
      expect.stringMatching(/^9\.0 dBi.*60°/),
      '135°',
    ],
  ]);
  expect(html).not.toContain('All gateways');
});

it('goes on with a long list of gateways in an appendix', () => {
  const html = reportOf(withGateways(25));
  expect([rowsAfter(html, 'Gateways').length, rowsAfter(html, 'All gateways').length]).toEqual([10, 25]);
  expect(html).toContain('The full report lists 15 more gateways');
});
