import type { LatOrLon } from '../ground/coordinates/angle';
import { parseCoordinate } from '../ground/coordinates/position';
import { typeOf } from '../project/lookup';
import { DEFAULTS, type Device } from '../project/schema';
import { type Field, fixed, IN_PERCENT, nameField, numberField } from './field';

function coordinateField(axis: LatOrLon, label: string): Field<Device> {
  return {
    label,
    unit: '°',
    explanation:
      'WGS84, in degrees or degrees-minutes-seconds. A whole position sets both coordinates, and may be in UTM or MGRS.',
    show: (device) => String(device[axis]),
    read: (text) =>
      Object.fromEntries(
        Object.entries(parseCoordinate(text, axis)).map(([key, degrees]) => [
          key,
          Number(degrees.toFixed(9)),
        ]),
      ),
  };
}

export const DEVICE_FIELDS = {
  name: nameField<Device>(),
  lat: coordinateField('lat', 'Latitude'),
  lon: coordinateField('lon', 'Longitude'),
  heightM: numberField<Device>('heightM', {
    label: 'Height',
    unit: 'm',
    explanation: 'Of the antenna above the ground. Empty takes the type’s usual height.',
    fallback: (device, project) => String(typeOf(project, device).heightM ?? DEFAULTS.heightM),
  }),
  charge: numberField<Device>('charge', {
    label: 'Charge',
    ...IN_PERCENT,
    explanation: 'How full the battery is at the start.',
    fallback: fixed(100 * DEFAULTS.charge),
  }),
};
