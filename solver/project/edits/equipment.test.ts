import { describe, expect, it } from 'vitest';
import { BOARDS } from '../catalogue/boards';
import { packetProject } from '../catalogue/presets';
import { catalogueRadio } from '../catalogue/radios';
import { checkProject } from '../check';
import { typesCutOff } from '../check-radios';
import { readProject, writeProject } from '../file';
import { bytesOf, example, withValue } from '../projects.testkit';
import { addDevices } from './add';
import { editRadio, setAccess, setRadio } from './equipment';
import { addFragment, fragmentOf } from './fragment';
import { selectionOf } from './remove';
import { addDeviceType, removeDeviceType } from './types';

const vineyard = example('vineyard');
const radioIds = ({ radios }) => radios.map(({ id }) => id);
const copyOf = (project) =>
  readProject(writeProject(fragmentOf(project, selectionOf(project.devices.map(({ id }) => id)))));

describe('a file with packet radios is refused, with its cause, for', () => {
  it.each([
    ['no mode', 'radios.0.modes', [], 'radios[0].modes must be a list of 1 to 64 modes'],
    [
      'unsorted powers',
      'radios.0.powers.2.dbm',
      -20,
      'radios[0].powers[2].dbm is -20, after -8. The power steps must rise',
    ],
    [
      'a mode without a modulation',
      'radios.0.modes.0.lora',
      undefined,
      'must have either bitRateBps or lora, not neither',
    ],
    ['an unknown radio', 'deviceTypes.0.radio', 'other', 'deviceTypes[0].radio is "other"'],
    [
      'an unknown mode',
      'links.0.mode',
      'sf6',
      'links[0].mode is "sf6", but the radio "SX1262, LoRaWAN" has no such mode',
    ],
    ['no battery', 'deviceTypes.0.batteryMah', undefined, 'deviceTypes[0].batteryMah is missing'],
    ['eleven months', 'climate', { sunKwhPerM2Day: Array(11).fill(1) }, 'must be a list of 12 numbers'],
  ])('%s', (_, path, value, message) => {
    expect(() => readProject(bytesOf(withValue(vineyard, path, value)))).toThrow(message);
  });

  it('two ends with no mode in common', () => {
    expect(() => checkProject(setRadio(vineyard, ['sensor'], catalogueRadio('cc1350')))).toThrow(
      'links[0] (S1 → Winery) joins the radios "CC1350, sub-GHz" and "SX1262, LoRaWAN", which have no mode in common',
    );
  });
});

it('a project holds the radios that it uses, and the user’s own', () => {
  const meshed = addDeviceType(
    vineyard,
    BOARDS.find(({ id }) => id === 'rak4631'),
  );
  expect(radioIds(meshed)).toEqual(['sx1262-lorawan', 'sx1262-meshtastic']);
  expect(radioIds(removeDeviceType(meshed, 'rak4631'))).toEqual(['sx1262-lorawan']);
  const edited = setRadio(meshed, [], { ...meshed.radios[1], rxMa: 9 });
  expect(removeDeviceType(edited, 'rak4631').radios[1].rxMa).toBe(9);
  expect(
    radioIds(
      checkProject(addDevices({ ...packetProject(), deviceTypes: [], radios: [] }, [{ lat: 1, lon: 1 }])),
    ),
  ).toEqual(['sx1262-lorawan']);
});

it('another protocol takes the linked types along, and frees the modes that were pinned', () => {
  const radio = catalogueRadio('sx1262-meshtastic');
  expect(typesCutOff(vineyard, 'sensor', catalogueRadio('sx1261-lorawan'))).toEqual([]);
  expect(typesCutOff(vineyard, 'sensor', radio).map(({ id }) => id)).toEqual(['relay', 'gateway']);
  const pinned = withValue(withValue(vineyard, 'links.0.mode', 'sf9'), 'linkDefaults.mode', 'sf9');
  const changed = checkProject(setRadio(pinned, ['sensor', 'relay', 'gateway'], radio));
  expect([changed.links, changed.linkDefaults]).toEqual([vineyard.links, vineyard.linkDefaults]);
});

it.each([
  ['rescue-team', 'packet', 'shared'],
  ['solar-chain', 'shared', 'packet'],
])('%s changes its kind of radio and back, and loses nothing', (name, other, own) => {
  const project = example(name);
  const changed = readProject(writeProject(setAccess(project, other)));
  expect(checkProject(setAccess(changed, own))).toMatchObject(project);
});

it('six tries, no power cap and no limits come back from a shared band', () => {
  const { dutyCycle: _duty, maxEirpDbm: _eirp, ...band } = vineyard.band;
  const project = { ...vineyard, band, links: vineyard.links.map((link) => ({ ...link, maxRounds: 6 })) };
  const shared = readProject(writeProject(setAccess(project, 'shared')));
  expect([shared.links[0].maxRounds, shared.deviceTypes[0].maxPowerDbm]).toEqual([3, 22]);
  const back = checkProject(setAccess(shared, 'packet'));
  expect(back).toMatchObject(project);
  expect([back.deviceTypes[0].maxPowerDbm, back.band.dutyCycle, back.band.maxEirpDbm]).toEqual(
    Array(3).fill(undefined),
  );
});

describe('an edited radio', () => {
  const [shipped] = vineyard.radios;
  const edited = checkProject(editRadio(vineyard, { ...shipped, rxMa: 9 }));

  it('leaves the catalogue’s as it is shipped', () => {
    expect(edited.radios).toMatchObject([
      { id: 'sx1262-lorawan-2', name: 'SX1262, LoRaWAN, edited', rxMa: 9 },
    ]);
    expect(addDeviceType(edited, BOARDS[0]).radios.map(({ rxMa }) => rxMa)).toEqual([9, 5.3]);
  });

  it('is edited in place from then on, or copied for one type', () => {
    const again = { ...edited.radios[0], rxMa: 8 };
    expect(editRadio(edited, again).radios).toEqual([again]);
    expect(editRadio(edited, again, 'relay').radios.map(({ rxMa }) => rxMa)).toEqual([9, 8]);
    expect(editRadio(vineyard, { ...shipped })).toBe(vineyard);
  });
});

describe('pasted devices', () => {
  it('bring their radio, and keep it apart from another of its name', () => {
    const edited = setRadio(vineyard, [], { ...vineyard.radios[0], rxMa: 9 });
    const pasted = checkProject(addFragment(vineyard, copyOf(edited)));
    const radioOf = ({ type }) =>
      pasted.radios.find(({ id }) => id === pasted.deviceTypes.find((own) => own.id === type).radio);
    expect([pasted.devices[0], pasted.devices.at(-1)].map((device) => radioOf(device).rxMa)).toEqual([
      5.3, 9,
    ]);
    expect(addFragment(vineyard, copyOf(vineyard))).toMatchObject({
      radios: vineyard.radios,
      deviceTypes: vineyard.deviceTypes,
    });
  });

  it.each([
    ['rescue-team', 'vineyard'],
    ['solar-chain', 'paper'],
  ])('from %s fit into %s', (from, into) => {
    const [source, target] = [from, into].map(example);
    const pasted = checkProject(addFragment(target, copyOf(source)));
    expect(pasted.band).toBe(target.band);
    expect(pasted.links).toHaveLength(source.links.length + target.links.length);
  });
});
