import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { coverWarning } from '../ground/terrain/cover';
import { sourceOf } from '../ground/terrain/terrain.testkit';
import { readProject } from '../project/file';
import { WorkerGround } from './worker-ground';
import { onGround } from '../planning/on-ground';
import { profilesAgree } from '../planning/renewed-ground';

const paper = readProject(readFileSync(new URL('../../assets/examples/paper.d2d', import.meta.url)));
const project = {
  ...paper,
  devices: [7.39, 7.41].map((lon, i) => ({ ...paper.devices[i], name: `Hut ${i + 1}`, lat: 46.2, lon })),
  links: paper.links.slice(0, 1),
};
/** Three cells in a row, of which the outer two are under the devices unless `west` moves them. */
const grid = (heights, west = 7.385) =>
  sourceOf(
    'dem.asc',
    Buffer.from(`ncols 3\nnrows 1\nxllcorner ${west}\nyllcorner 46.195\ncellsize 0.01\n${heights}`),
  );
const filesOf = async (source) => (await onGround(project, [source])).files;

it('a file that is given renews the profiles of another with its name and size', async () => {
  const first = (await onGround(project, [grid('410 400 420')])).project;
  const { groundM } = (await onGround(first, [grid('510 400 520')])).project.links[0].profile;
  expect([groundM[0], groundM.at(-1)]).toEqual([510, 520]);
});

it('profiles agree with their own ground alone, also after their links have moved', async () => {
  const taken = (await onGround(project, [grid('410 400 420')])).project;
  const moved = { ...taken, devices: taken.devices.map((device) => ({ ...device, lon: 7.4 })) };
  const agreement = ['410 400 420', '410 401 420', '410 nan 420'].map(async (heights) =>
    profilesAgree(await filesOf(grid(heights)), moved),
  );
  expect(await Promise.all(agreement)).toEqual([true, false, false]);
});

it('a worker opens a file again once its digest differs', async () => {
  let source = grid('410 400 420');
  const ground = new WorkerGround(({ at }) => source.read(...at));
  const westOf = async (digest) => {
    const [{ raster }] = await ground.files({ files: [{ name: 'dem.asc', bytes: source.size, digest }] });
    return (await raster.readWindow(0, 0, 1, 1))[0];
  };
  expect(await westOf('a')).toBe(410);
  source = grid('510 400 520');
  expect(await westOf('b')).toBe(510);
});

it.each([
  ['covers all', grid('1 2 3'), undefined],
  ['covers one', grid('1 2 3', 7.375), /no elevation data at 1 of 2 devices, namely "Hut 2"/],
  ['has voids under all', grid('nan 2 nan'), /no elevation data at any .* hold no data/],
  // A degree of longitude is 77.2 km there.
  [
    'lies elsewhere',
    grid('1 2 3', 8.395),
    /^dem.asc has no elevation data.*around 46.200, 8.410, which is 77.2 km/,
  ],
])('terrain that %s gets the message that fits', async (_, source, message) => {
  expect(await coverWarning(await filesOf(source), project.devices)).toEqual(
    message && expect.stringMatching(message),
  );
});

it('a file that is added is named if it lies elsewhere, and not if the others make up for it', async () => {
  const [whole, part, far] = await Promise.all([7.385, 7.375, 8].map((west) => filesOf(grid('1 2 3', west))));
  expect(await coverWarning([...part, ...whole], project.devices, part)).toBeUndefined();
  expect(await coverWarning([...far, ...whole], project.devices, far)).toContain('lies elsewhere');
});
