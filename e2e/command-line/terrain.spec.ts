import { expect } from '@playwright/test';
import { cli, examplePath, test } from '../support/files';

test('an ASCII grid takes its system from the .prj file beside it, and is named if it lies elsewhere', ({
  file,
}) => {
  const grid = file('dem.asc', 'ncols 1\nnrows 1\nxllcenter 512000\nyllcenter 5403000\ncellsize 25\n300\n');
  const solve = () => cli('solve', examplePath('vineyard'), '--terrain', grid);
  expect(solve()).toMatchObject({ status: 1, stderr: expect.stringMatching(/not degrees.*dem\.prj/) });
  file('dem.prj', 'EPSG:32632');
  // gdaltransform puts that cell at 48.779885, 9.163345.
  expect(solve()).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^Check: dem\.asc has no elevation data at any .* around 48\.780, 9\.163/),
  });
});
