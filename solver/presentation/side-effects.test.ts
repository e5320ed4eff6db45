import { describe, expect, it } from 'vitest';
import { catalogueRadio } from '../project/catalogue/radios';
import { reverseLinks } from '../project/edits/connect';
import { setAccess, setRadio } from '../project/edits/equipment';
import { removeItems, selectionOf } from '../project/edits/remove';
import { updateDevices, updateLinks, updateSection } from '../project/edits/update';
import { applyEdit, startHistory } from '../project/history';
import { idsOf } from '../project/lookup';
import { example, relayed, withValue } from '../project/projects.testkit';
import { SURROUNDINGS } from './ground-fields';
import { describeSideEffects } from './side-effects';

const vineyard = example('vineyard');
const sixTries = updateLinks(vineyard, idsOf(vineyard.links), () => ({ maxRounds: 6 }));
const pinned = withValue(vineyard, 'links.0.mode', 'sf9');
const meshtastic = catalogueRadio('sx1262-meshtastic');

describe('an edit says what else it changed', () => {
  it.each([
    [
      sixTries,
      (project) => setAccess(project, 'shared'),
      'The band starts with the paper’s bandwidth and noise density. 3 device types get the amplifier and circuits of the paper’s smartphone. 13 links now have only 3 HARQ rounds, since the scheme has no more. Changing back to packet radios restores the number of attempts.',
    ],
    [
      setAccess(sixTries, 'shared'),
      (project) => setAccess(project, 'packet'),
      '13 links have their earlier number of attempts again.',
    ],
    [
      example('paper'),
      (project) => setAccess(project, 'packet'),
      'Smartphone gets the radio nRF52840, 802.15.4.',
    ],
    [
      pinned,
      (project) => setRadio(project, idsOf(project.deviceTypes), meshtastic),
      'The radio lacks the mode that was fixed, so S1 → Winery is free to use the best mode.',
    ],
    [
      relayed(),
      (project) => removeItems(project, selectionOf('b')),
      'b was deleted, with 3 links and 1 flow.',
    ],
    [relayed(), (project) => reverseLinks(project, [project.links[3]]), '1 flow now runs the other way.'],
    [
      updateSection(vineyard, 'propagation', { spreadDb: 6.5 }),
      (project) => updateSection(project, 'propagation', SURROUNDINGS.pick('forest', project.propagation)),
      'The shadowing σ of 6.5 dB belonged to the earlier model, and was removed.',
    ],
    [pinned, (project) => updateLinks(project, [project.links[0].id], () => ({ mode: undefined })), ''],
    [sixTries, (project) => updateLinks(project, idsOf(project.links), () => ({ maxRounds: 2 })), ''],
  ])('in case %#', (project, edit, words) =>
    expect(describeSideEffects(project, edit(project)).join(' ')).toBe(words),
  );
});

describe('a refused edit names what the user knows', () => {
  it.each([
    [
      (project) => setRadio(project, ['sensor'], meshtastic),
      'Winery could not hear S1, since the radios "SX1262, Meshtastic" and "SX1262, LoRaWAN" have no mode in common.',
    ],
    [
      (project) => withValue(project, 'radios.0.modes.0.lora.spreadingFactor', 6),
      'The spreading factor of the mode "SF7" must be a whole number from 7 to 12, not 6.',
    ],
    [
      (project) => updateDevices(project, [project.devices[0].id], () => ({ heightM: 2e6 })),
      /^The height of the device "Winery", in m, must be a number from \S+ to \d+, not 2000000\.$/,
    ],
    [
      (project) => withValue(project, 'radios.0.powers.1.mA', -1),
      /^The current of power step 2, in mA, must be/,
    ],
  ])('in case %#', (edit, words) => expect(() => applyEdit(startHistory(vineyard), '', edit)).toThrow(words));
});
