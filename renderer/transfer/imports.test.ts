import { expect, it } from 'vitest';
import { line, withValue } from '../../solver/project/projects.testkit';
import { Imports } from './imports';

const [empty, imported] = [line([], []), line([0, 100], [])];
const record = { name: 'sites', outcome: '', losses: [{ where: 'row 4', reason: 'It has no latitude.' }] };

it('an import’s losses last while the project holds something of it', () => {
  const imports = new Imports();
  imports.add(1, empty, imported, record);
  expect(imports.of(1, withValue(imported, 'devices.0.name', 'Mill'))).toEqual([record]);
  expect(imports.of(1, empty)).toEqual([]);
  expect(imports.of(2, imported)).toEqual([]);
});

it('a mended file that is imported after an undo leaves no losses', () => {
  const imports = new Imports();
  imports.add(1, empty, imported, record);
  imports.add(1, empty, line([0, 100, 200], []), { ...record, losses: [] });
  expect(imports.of(1, imported)).toEqual([]);
});
