import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LabelRoom } from './label-room';

it('labels that are given room never overlap, and lie in view', () => {
  const box = fc.tuple(
    fc.integer({ min: -20, max: 300 }),
    fc.integer({ min: -20, max: 200 }),
    fc.integer({ min: 1, max: 80 }),
    fc.integer({ min: 1, max: 26 }),
  );
  let placedCount = 0;
  const property = fc.property(fc.array(box, { minLength: 30 }), (boxes) => {
    const room = new LabelRoom(300, 200);
    const placed = boxes.filter((candidate) => room.claim(...candidate));
    placedCount += placed.length;
    placed.forEach(([x, y, w, h], i) => {
      expect([x >= 0, y >= 0, x + w <= 300, y + h <= 200]).not.toContain(false);
      expect(
        placed.slice(0, i).filter(([a, b, c, d]) => x < a + c && a < x + w && y < b + d && b < y + h),
      ).toEqual([]);
    });
  });
  fc.assert(property, { seed: 16 });
  expect(placedCount).toBeGreaterThan(300);
});
