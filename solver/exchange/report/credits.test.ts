import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PUBLIC_TILE_CREDITS } from '../../ground/terrain/public-tiles';
import { relayed } from '../../project/projects.testkit';
import { reportOf } from './report.testkit';

const PUBLIC = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png';

function onTiles(url) {
  const project = relayed();
  const range = { side: 256, zoom: 12, left: 0, top: 0, right: 1, bottom: 1 };
  const files = [{ name: 'Tiles', bytes: 1, tiles: { url, credit: 'A short credit', ...range } }];
  return { ...project, propagation: { ...project.propagation, terrain: { files } } };
}

const smallPrint = (project) =>
  reportOf(project, { appendices: [] }).match(/class="credits">(.*?)<\/p>/)?.[1];

it.each([PUBLIC, 'https://elevation-tiles-prod.s3.amazonaws.com/terrarium/{z}/{x}/{y}.png'])(
  'a summary credits every source of the tiles from %s, whatever credit the project stores',
  (url) => {
    const text = smallPrint(onTiles(url));
    expect(text).toContain('Norway terrain data © Kartverket; United Kingdom');
    for (const line of PUBLIC_TILE_CREDITS) expect(text).toContain(line);
  },
);

it('credits the public tiles when only an alternative uses them', () => {
  const { format: _format, version: _version, name: _name, ...plan } = onTiles(PUBLIC);
  expect(smallPrint({ ...relayed(), alternatives: [{ id: 'a' }, { id: 'b', plan }] })).toContain('Mapzen');
});

it('credits no source that the plan does not use', () => {
  expect(smallPrint(relayed())).toBeUndefined();
  expect(smallPrint(onTiles('https://tiles.example/{z}/{x}/{y}.png'))).toBeUndefined();
});

it('the manual quotes the credits of all eleven sources', () => {
  const page = readFileSync('docs/credits.md', 'utf8').replace(/\s+/g, ' ');
  expect(PUBLIC_TILE_CREDITS).toHaveLength(11);
  for (const line of PUBLIC_TILE_CREDITS) expect(page).toContain(line);
});
