import { describe, expect, it } from 'vitest';
import { packetProject } from '../../project/catalogue/presets';
import { typeOf } from '../../project/lookup';
import { relayed } from '../../project/projects.testkit';
import { imported, importInto } from './import.testkit';
import { edited, exported, reopened } from './workbook.testkit';

const list = (heading, ...cells) =>
  [`name,lat,lon,${heading}`, ...cells.map((cell, i) => `Site ${i},47.${i}01,8.001,${cell}`)].join('\n');
const valuesOf = ({ project }, key) => project.devices.map((device) => device[key]);
const antennasOf = ({ project }, key) => project.devices.map((device) => typeOf(project, device)[key]);

describe('a list’s site losses', () => {
  it.each([
    'lossDb',
    'Site loss (dB)',
    'Penetration loss',
    'building_entry_loss_db',
    'Loss [dB]',
    'Placement',
  ])('are read under %s, in dB or in words', async (heading) => {
    const read = await importInto(
      packetProject(),
      list(heading, '17.5', '12 dB', 'Indoor', 'in a pit', 'CELLAR', 'outdoor', ''),
    );
    // P.2109 at 868 MHz: 12.42 dB and 9.28 dB, added as powers with -3 dB.
    expect(valuesOf(read, 'lossDb')).toEqual([17.5, 12, 14.2, 20, 25, undefined, undefined]);
    expect(read.leftOut).toEqual([]);
    expect(read.notes.join('\n')).toMatch(/"Pit" was given a site loss of 20\.0 dB\. .*unverified/);
  });

  it('are known by their words under any heading, unless those may be the sites’ names', async () => {
    expect(valuesOf(await imported(list('Location', 'pit', 'Pit (steel lid)')), 'lossDb')).toEqual([20, 30]);
    const named = await imported('Location,lat,lon\nBasement,47.1,8.1\nRoof,47.2,8.1');
    expect([valuesOf(named, 'name'), valuesOf(named, 'lossDb')]).toEqual([
      ['Basement', 'Roof'],
      [undefined, undefined],
    ]);
  });

  it('that make no sense are named, and their sites kept', async () => {
    const read = await imported(list('Site loss', 'attic', '-20'));
    expect(valuesOf(read, 'lossDb')).toEqual([undefined, undefined]);
    expect(read.leftOut).toEqual([
      expect.stringMatching(/row 2: Site loss: "attic" is neither a loss in dB nor a placement/),
      expect.stringMatching(/row 3: Site loss: "-20" must come to/),
    ]);
  });
});

describe('a list’s antennas', () => {
  it('become a type for each kind, and are aimed by degrees or by the compass', async () => {
    const read = await imported(
      list(
        'Azimuth,Beamwidth (°),Feeder loss (dB),Gain (dBi),F/B',
        'E,65,1.5,14,30',
        '240°,65°,1.5,14,30',
        'north-north-west,120,,,',
        '0,omni,,,',
        '0,360,,,',
      ),
    );
    expect(valuesOf(read, 'bearingDeg')).toEqual([90, 240, 337.5, undefined, undefined]);
    expect(antennasOf(read, 'beamDeg')).toEqual([65, 65, 120, undefined, undefined]);
    expect(typeOf(read.project, read.project.devices[0])).toMatchObject({
      cableLossDb: 1.5,
      antennaGainDbi: 14,
      frontToBackDb: 30,
    });
    expect(new Set(valuesOf(read, 'type')).size).toBe(3);
    expect(read.leftOut).toEqual([]);
  });

  it('with a bearing but no beam lose only the bearing, and say why', async () => {
    const read = await imported(list('Bearing,Site loss', 'W,10', 'S,10'));
    expect(read.sites.map(([, , lon]) => lon)).toEqual([8.001, 8.001]);
    expect([valuesOf(read, 'bearingDeg'), valuesOf(read, 'lossDb')]).toEqual([
      [undefined, undefined],
      [10, 10],
    ]);
    expect(read.leftOut[0]).toMatch(
      /row 2: Its bearing "W" cannot be used, because the type .* has an omnidirectional antenna/,
    );
  });

  it('are read from GeoJSON and KML', async () => {
    const properties = { name: 'Mast', azimuth: 120, beamwidth: 65, placement: 'basement' };
    const data = Object.entries(properties).map(
      ([key, value]) => `<Data name="${key}"><value>${value}</value></Data>`,
    );
    for (const text of [
      JSON.stringify({ type: 'Feature', properties, geometry: { type: 'Point', coordinates: [8, 47] } }),
      `<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><ExtendedData>${data.join('')}</ExtendedData><Point><coordinates>8,47</coordinates></Point></Placemark></kml>`,
    ]) {
      const read = await imported(text);
      expect([valuesOf(read, 'bearingDeg'), valuesOf(read, 'lossDb'), antennasOf(read, 'beamDeg')]).toEqual([
        [120],
        [25],
        [65],
      ]);
    }
  });
});

describe('our own exports', () => {
  const base = relayed();
  const project = {
    ...base,
    deviceTypes: [
      base.deviceTypes[0],
      { ...base.deviceTypes[1], cableLossDb: 2, beamDeg: 360, frontToBackDb: 18 },
    ],
    devices: base.devices.map((device, i) => ({
      ...device,
      ...[{ lossDb: 7.25 }, {}, { bearingDeg: 0 }][i],
    })),
  };

  it.each(['csv', 'geojson', 'kml', 'xlsx'])('bring all five fields back from %s', async (format) => {
    const read = await imported(await exported(project, format));
    expect(valuesOf(read, 'lossDb')).toEqual([7.25, undefined, undefined]);
    expect(valuesOf(read, 'bearingDeg')).toEqual([undefined, undefined, 0]);
    expect(typeOf(read.project, read.project.devices[2])).toMatchObject({
      cableLossDb: 2,
      beamDeg: 360,
      frontToBackDb: 18,
    });
  });

  it('take what is edited in a workbook, and drop the bearing of a type that loses its beam', async () => {
    const read = await reopened(
      await edited(project, ({ Devices }) => {
        Devices[1].lossDb = 'pit';
        Devices[2]['type.beamDeg'] = null;
      }),
    );
    expect(valuesOf(read, 'lossDb')).toEqual([7.25, 20, undefined]);
    expect(valuesOf(read, 'bearingDeg')).toEqual([undefined, undefined, undefined]);
    expect(read.said).toMatch(/"b" \(site loss\).*"c" \(bearing\)/);
  });
});
