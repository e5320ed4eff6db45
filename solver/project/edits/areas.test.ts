import { expect, it } from 'vitest';
import { newProject } from '../new-project';
import { moveArea, removeCorner, setCorner } from './areas';

const ringOf = (text) => text.split(' ').map((corner) => corner.split(',').map(Number));
/** As GeoJSON has it, with the first corner repeated, and with a clearing. */
const wood = { id: 'z1', kind: 'wood', rings: ['0,0 4,0 4,4 0,4 0,0', '1,1 2,1 2,2'].map(ringOf) };
const project = { ...newProject(), areas: [wood] };
const shapeIn = ({ areas }) => areas[0].rings.map((ring) => ring.join(' '));
const eastBy = (degrees) => (corner) => ({ ...corner, lon: corner.lon + degrees });

it('an area moves with its holes', () => {
  expect(shapeIn(moveArea(project, wood, eastBy(10)))).toEqual(['10,0 14,0 14,4 10,4', '11,1 12,1 12,2']);
});

it('an area can pass the 180th meridian, but not lie across it', () => {
  expect(moveArea(project, wood, eastBy(178))).toBe(project);
  expect(shapeIn(moveArea(project, wood, eastBy(190)))[0]).toBe('-170,0 -166,0 -166,4 -170,4');
});

it('a corner that a ring repeats moves as one, and a new one goes between its neighbours', () => {
  const place = { lat: 2, lon: -1 };
  expect(shapeIn(setCorner(project, wood, { ring: 0, at: 0 }, place))[0]).toBe('-1,2 4,0 4,4 0,4');
  expect(shapeIn(setCorner(project, wood, { ring: 0, at: 4 }, place, true))[0]).toBe('0,0 4,0 4,4 0,4 -1,2');
});

it('a hole closes when it loses its third corner, and an outline keeps three', () => {
  expect(shapeIn(removeCorner(project, wood, { ring: 1, at: 0 }))).toEqual(['0,0 4,0 4,4 0,4']);
  const triangle = removeCorner(project, wood, { ring: 0, at: 0 });
  expect(shapeIn(triangle)[0]).toBe('4,0 4,4 0,4');
  expect(() => removeCorner(triangle, triangle.areas[0], { ring: 0, at: 0 })).toThrow(
    'needs at least three corners',
  );
});
