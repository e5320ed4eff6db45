import { describe, expect, it } from 'vitest';
import { mesh } from '../planning/mesh/mesh.testkit';
import { plan } from '../planning/plan';
import { runPlan } from '../planning/run/run';
import { geojson } from './formats/geojson';
import { kml } from './formats/kml';
import { mapFigure } from './report/map-figure';

describe('the pictures of a mesh', async () => {
  const places = [
    [-2, 0, { txPowerDbm: 2 }],
    [0, 0, { role: 'router' }],
    [1, 0],
    [3.6, 0],
    [9, 0, { role: 'mute' }],
  ];
  const project = { ...mesh(places, [{ from: 'n1' }, { from: 'n4' }]), requirements: { delivered: 0.5 } };
  const criterion = 'preset:long-fast';
  const handover = {
    project,
    criterion,
    plan: await runPlan(project, plan(project, [criterion]), { durationS: 60_000 }),
  };
  const textOf = (codec) => new TextDecoder().decode(codec.write(handover));

  it('has a key to all that the report’s map draws', () => {
    const figure = mapFigure(handover, []);
    expect([...figure.matchAll(/<\/i>(.*?)<\/span>/g)].map(([, label]) => label)).toEqual([
      'Client',
      'Router',
      'Mute',
      'Reach: 0% to 33%',
      'Reach: 67% to 100%',
      'Sends nothing',
      'Cut off',
      'Misses a requirement: reach below 50%',
      'Hear each other',
      'Under 5 dB to spare',
      'One way only, as the arrow points',
    ]);
    expect(figure).toContain('who hears whom under LongFast.');
  });

  it('puts each kind of pair into a folder of its own in KML', () => {
    expect(
      [...textOf(kml).matchAll(/<Folder><name>([^<]*)<\/name>\n<Placemark><name>([^<]* [↔→] n\d)</g)].map(
        (found) => found.slice(1),
      ),
    ).toEqual([
      ['Hear each other', 'n1 ↔ n2'],
      ['Under 5 dB to spare', 'n2 ↔ n3'],
      ['One way only', 'n1 → n0'],
    ]);
  });

  it.each([
    ['KML', kml],
    ['GeoJSON', geojson],
  ])('does not import the lines of its %s as links', (_name, codec) => {
    expect(textOf(codec).match(/backMarginDb/g)).toHaveLength(3);
    const tables = codec.read({ name: 'mesh', bytes: codec.write(handover) });
    expect(tables.filter(({ roles }) => roles.includes('fromLat'))).toEqual([]);
    expect(tables.flatMap(({ skipped }) => skipped)).toEqual([]);
  });
});
