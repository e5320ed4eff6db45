import { expect, it } from 'vitest';
import { chain, mesh } from '../planning/mesh/mesh.testkit';
import { DEFAULT_SETTINGS } from './settings';
import { studyBatch } from './study-batch';

it.each(['sweep', 'robustness', 'cross-check', 'check-plan'])(
  '%s says why it cannot study a mesh',
  (name) => {
    const request = { name, settings: DEFAULT_SETTINGS, project: mesh(chain(3), [{}]) };
    expect(() => studyBatch(request)).toThrow(/Meshtastic mesh has none to solve.*Compare its presets/);
  },
);
