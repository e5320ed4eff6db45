// What people say of where a device is installed, and of its antenna's cable and beam.
import { type Placement, placementCalled, placementsAt } from '../project/catalogue/placements';
import { getById, typeOf } from '../project/lookup';
import { DEFAULTS, type Device, type DeviceType, type Project } from '../project/schema';
import { isInside } from '../propagation/obstacles';
import { compassDeg } from '../text/compass';
import { InputError, quoted } from '../text/input-error';
import { type Field, fixed, numberField, type Picker } from './field';

const PLACEMENT_EXAMPLES = 'indoors, basement or pit';

export const notASiteLoss = (text: string): InputError =>
  new InputError(`${quoted(text)} is neither a loss in dB nor a placement, such as ${PLACEMENT_EXAMPLES}.`);

export const notABearing = (text: string): InputError =>
  new InputError(`${quoted(text)} is neither degrees nor a point of the compass, such as NE.`);

const isWord = (text: string): boolean => /^\D+$/.test(text.trim());

const siteLoss = numberField<Pick<Device, 'lossDb'>>('lossDb', {
  label: 'Site loss',
  unit: 'dB',
  explanation: `The loss of the wall, basement or pit around the device, which counts on all of its paths. Type dB, or a word such as ${PLACEMENT_EXAMPLES}.`,
  fallback: fixed(DEFAULTS.lossDb),
});

/** From dB, or from a placement's name. No loss is `undefined`. */
export function parseSiteLoss(text: string, project: Project): number | undefined {
  if (!isWord(text)) return siteLoss.read(text, {}, project).lossDb;
  const placement = placementCalled(text, project.band.carrierHz);
  if (!placement) throw notASiteLoss(text);
  return placement.lossDb || undefined;
}

export const SITE_LOSS: Field<Device> = {
  ...siteLoss,
  read: (text, _device, project) => ({ lossDb: parseSiteLoss(text, project) }),
};

const TYPED = { id: 'typed', name: 'Custom loss' };

/** It names the site loss, and holds nothing of its own. */
export function placementPicker({ band, areas = [] }: Project): Picker<Device> {
  const placements = placementsAt(band.carrierHz);
  const placementOf = ({ lossDb = DEFAULTS.lossDb }: Pick<Device, 'lossDb'>): Placement | undefined =>
    placements.find((placement) => placement.lossDb === lossDb);
  const buildings = areas.filter(({ kind }) => kind === 'building');
  return {
    label: 'Placement',
    explanation:
      'Where the device is installed. The choice sets its site loss, for the plan’s present carrier.',
    options: (devices) => (devices.every(placementOf) ? placements : [...placements, TYPED]),
    picked: (device) => (placementOf(device) ?? TYPED).id,
    pick: (id) => (id === TYPED.id ? {} : { lossDb: getById(placements, id).lossDb || undefined }),
    note: (device) =>
      device.lossDb && isInside(buildings, device)
        ? 'The device is also inside a building that is drawn on the map, so the wall may be counted twice.'
        : placementOf(device)?.source,
  };
}

const bearing = numberField<Device>('bearingDeg', {
  label: 'Bearing',
  unit: '°',
  explanation:
    'The direction in which a directional antenna points, clockwise from true north. Type degrees or a point of the compass, or drag the handle on the map. If it is empty, the antenna is taken as aimed at each peer.',
  fallback: (device, project) => (typeOf(project, device).beamDeg === undefined ? 'omni' : 'each peer'),
});

export const BEARING: Field<Device> = {
  ...bearing,
  read(text, device, project) {
    if (!isWord(text)) return bearing.read(text, device, project);
    const bearingDeg = compassDeg(text);
    if (bearingDeg === undefined) throw notABearing(text);
    return { bearingDeg };
  },
};

const beamwidth = numberField<DeviceType>('beamDeg', {
  label: 'Beamwidth',
  unit: '°',
  explanation:
    'The horizontal width of a directional antenna’s beam, between its half-power points. Each device of the type can then be given a bearing. If it is empty, the antenna is omnidirectional.',
  fallback: fixed('omni'),
});

/** They follow the antenna's gain. */
export const ANTENNA_FIELDS: readonly Field<DeviceType>[] = [
  numberField<DeviceType>('cableLossDb', {
    label: 'Cable loss',
    unit: 'dB',
    explanation:
      'The loss of the cable and connectors. It is taken from the antenna’s gain in both directions, and in the EIRP.',
    fallback: fixed(DEFAULTS.cableLossDb),
  }),
  {
    ...beamwidth,
    read: (text, type, project) => beamwidth.read(/^\s*omni/i.test(text) ? '' : text, type, project),
  },
  numberField<DeviceType>('frontToBackDb', {
    label: 'Front-to-back',
    unit: 'dB',
    explanation:
      'The front-to-back ratio: the most that the antenna loses in any direction away from its bearing.',
    appliesTo: ({ beamDeg }) => beamDeg !== undefined,
    fallback: fixed(DEFAULTS.frontToBackDb),
  }),
];
