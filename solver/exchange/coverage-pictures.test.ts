import { decode } from 'fast-png';
import { strFromU8 } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { SaxesParser } from 'saxes';
import { expect, it } from 'vitest';
import { coverageJob } from '../planning/coverage/job';
import { serversFor } from '../planning/coverage/servers';
import { coverageOf } from '../planning/coverage/sweep';
import { COVERAGE_VIEWS } from '../presentation/coverage';
import { gatewaysOf } from '../project/lookup';
import { example } from '../project/projects.testkit';
import { namedFiles } from './companions';
import { COVERAGE_FILES } from './coverage-files';

const farms = example('hill-farms');
const project = {
  ...farms,
  propagation: { model: 'delta-bullington', fadeMarginDb: 10 },
  devices: gatewaysOf(farms).map((device, i) => ({ ...device, name: ['<West> & co', 'East'][i] })),
};

async function exported(view, radiusM = 20_000, cellM = 400, devices = project.devices) {
  const [type] = project.deviceTypes;
  const coverage = coverageOf(coverageJob(project, type, serversFor(project, type, devices), radiusM, cellM));
  const map = {
    coverage,
    colouring: COVERAGE_VIEWS[view].colouring(coverage, project),
    title: 'A & B',
    description: 'Some words.',
  };
  const { bytes, companions } = await COVERAGE_FILES.png(map);
  const texts = Object.fromEntries(companions.map(({ kind, bytes }) => [kind, strFromU8(bytes)]));
  const tiff = await (await fromArrayBuffer((await COVERAGE_FILES.tif(map)).bytes.buffer)).getImage();
  return { ...texts, picture: decode(bytes), tiff };
}

/** The text of each element of that name. It throws unless the XML is well formed. */
function textsOf(xml, name) {
  const [parser, texts] = [new SaxesParser(), []];
  let last;
  parser.on('text', (text) => (last = text));
  parser.on('closetag', (tag) => tag.name === name && texts.push(last));
  parser.write(xml).close();
  return texts;
}

it.each([
  [20_000, 400],
  [10, 0.1],
])(
  'within %i m, the world file puts the outer edges of the pixels on those of the GeoTIFF',
  async (...sizes) => {
    const { world, picture, tiff } = await exported('margin', ...sizes, project.devices.slice(0, 1));
    expect(world).toMatch(/^(-?\d+\.\d+\n){6}$/);
    const [a, d, b, e, c, f] = world.split('\n').map(Number);
    const at = (x, y) => [a * x + b * y + c, d * x + e * y + f];
    const edges = [...at(-0.5, picture.height - 0.5), ...at(picture.width - 0.5, -0.5)];
    expect(edges).toEqual(tiff.getBoundingBox().map((degrees) => expect.closeTo(degrees, 11)));
  },
);

it.each([
  [
    'margin',
    ['0 to 5 dB', '5 to 10 dB', '10 to 20 dB', '20 to 30 dB', '30 dB or more', 'Below 0 dB, or not mapped'],
  ],
  ['chance', ['50 to 70%', '70 to 90%', '90 to 95%', '95 to 99%', '99% or more', 'Below 50%, or not mapped']],
  ['server', ['<West> & co', 'East', 'Not covered, or not mapped']],
  ['overlap', ['Served by one device', 'Served by two or more devices', 'Not covered, or not mapped']],
])('by %s, the legend and the categories explain each colour of the picture', async (view, meanings) => {
  const { legend, system, picture } = await exported(view);
  expect(textsOf(legend, 'text')).toEqual(['A & B', expect.any(String), ...meanings, 'Some words.']);
  const swatches = [...legend.matchAll(/fill="#(..)(..)(..)" fill-opacity="([\d.]+)"/g)].map(
    ([, r, g, b, opacity]) => [...[r, g, b].map((hex) => parseInt(hex, 16)), Math.round(255 * opacity)],
  );
  expect(swatches).toEqual(picture.palette.slice(1));
  expect(textsOf(system, 'Category')).toEqual([meanings.at(-1), ...meanings.slice(0, -1)]);
  expect(textsOf(system, 'SRS')[0]).toContain('"EPSG","4326"');
});

it('each pixel has the colour whose range holds the margin in the GeoTIFF', async () => {
  const { system, picture, tiff } = await exported('margin');
  const [marginsDb] = await tiff.readRasters();
  const ranges = textsOf(system, 'Category').map((text) => text.match(/\d+/g).map(Number));
  expect(new Set(picture.data).size).toBe(6);
  const wrong = marginsDb.filter((db, cell) => {
    const [least, most = Infinity] = ranges[picture.data[cell]];
    return picture.data[cell] === 0 ? db >= 0 : !(db >= least && db < most);
  });
  expect(wrong).toHaveLength(0);
});

it('names the files as GIS programs look for them', () => {
  const companions = ['world', 'system', 'legend'].map((kind) => ({ kind }));
  expect(namedFiles('v1.2.PNG', undefined, companions).map(({ name }) => name)).toEqual([
    'v1.2.PNG',
    'v1.2.pgw',
    'v1.2.PNG.aux.xml',
    'v1.2.legend.svg',
  ]);
});
