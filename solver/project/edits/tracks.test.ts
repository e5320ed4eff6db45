import { describe, expect, it } from 'vitest';
import { at } from '../../planning/design/design.testkit';
import { squad } from '../../planning/talk/talk.testkit';
import { destination, groundDistanceM, pointsAlong } from '../../propagation/geodesy';
import { checkProject } from '../check';
import { placeOf, positionAt } from '../tracks';
import {
  changeTracks,
  formationsIn,
  middleOf,
  paceOf,
  setTrack,
  stopsOn,
  timedTrack,
  withoutStop,
  withSpeed,
  withStop,
  withWait,
} from './tracks';
import { updateDevices } from './update';

const timesOf = (track) => track.map(([timeS]) => Math.round(timeS));
const ROUTE = timedTrack([at(0), { ...at(1000), waitS: 300 }, at(1000, 2000)], 2);

describe('a drawn route', () => {
  it('goes at its speed, waits at its stops, and stands still beyond its ends', () => {
    expect(timesOf(ROUTE)).toEqual([0, 500, 800, 1800]);
    for (const [timeS, place] of [
      [-60, at(0)],
      [250, at(500)],
      [700, at(1000)],
      [1300, at(1000, 1000)],
      [9000, at(1000, 2000)],
    ])
      expect(groundDistanceM(positionAt(ROUTE, timeS), place)).toBeLessThan(0.1);
  });

  it('keeps its waits at another speed, and its speed through any other edit', () => {
    expect(timesOf(withSpeed(ROUTE, 1))).toEqual([0, 1000, 1300, 3300]);
    expect(timesOf(withWait(ROUTE, 0, 100))).toEqual([0, 100, 600, 900, 1900]);
    expect(timesOf(withStop(ROUTE, 2, at(1000, 4000)))).toEqual([0, 500, 800, 2800]);
    expect(paceOf(withStop(ROUTE, 1, at(500, 500), true))).toMatchObject({
      speedMps: expect.closeTo(2, 4),
      isSteady: true,
    });
    expect(timesOf(withoutStop(ROUTE, 1))).toEqual([0, 1118]);
    expect(() => withoutStop(withoutStop(ROUTE, 1), 1)).toThrow('A track needs two stops');
  });
});

it('a recorded track keeps its times when a point is moved', () => {
  const recorded = ROUTE.map(([timeS, ...place], i) => [i === 3 ? 9000 : timeS, ...place]);
  expect(timesOf(withStop(recorded, 2, at(1000, 4000)))).toEqual(timesOf(recorded));
});

it('a track takes the short way over the antimeridian', () => {
  expect(
    positionAt(
      [
        [0, 0, 179.9],
        [100, 0, -179.7],
      ],
      50,
    ).lon,
  ).toBeCloseTo(-179.9, 9);
});

it('a formation stays one through edits, and a device that is moved takes its track along', () => {
  const still = squad([-50, 0, 50]);
  const moving = setTrack(still, still.devices, ROUTE, middleOf(still.devices));
  const edited = checkProject(
    changeTracks(moving, formationsIn(moving.devices), (track) => withStop(track, 2, at(3000))),
  );
  expect(formationsIn(edited.devices)).toHaveLength(1);
  edited.devices.forEach((device, i) => {
    expect(groundDistanceM(device, still.devices[i])).toBeLessThan(0.05);
    expect(groundDistanceM(stopsOn(device.track)[2], at(2950 + 50 * i))).toBeLessThan(0.1);
  });
  const [{ track }] = updateDevices(edited, ['a'], () => at(-50, 400)).devices;
  expect(groundDistanceM(placeOf(track.at(-1)), at(2950, 400))).toBeLessThan(0.5);
});

it.each([0, 45, 69.9, 85])(
  'the points of a profile at a latitude of %d lie within a micrometre of the geodesic',
  (lat) => {
    for (const [lon, bearingDeg, lengthM, count] of [
      [3, 60, 7900, 264],
      [3, 100, 90_000, 2000],
      [179.97, 80, 6000, 200],
      [3, 0, 90, 4],
      [3, 0, 0, 2],
    ]) {
      const from = { lat, lon };
      const points = pointsAlong(from, destination(from, bearingDeg, lengthM), count);
      const errorsM = points.map((point, i) =>
        groundDistanceM(point, destination(from, bearingDeg, (lengthM * i) / (count - 1))),
      );
      expect([points.length, Math.max(...errorsM) < 1e-6]).toEqual([count, true]);
    }
  },
);
