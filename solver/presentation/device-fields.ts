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
      'Enter WGS84 degrees, or degrees, minutes and seconds. A full position, which may be in UTM or MGRS, sets both coordinates.',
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
    explanation: 'The antenna’s height above the ground. If it is empty, the type’s default height is used.',
    fallback: (device, project) => String(typeOf(project, device).heightM ?? DEFAULTS.heightM),
  }),
  charge: numberField<Device>('charge', {
    label: 'Charge',
    ...IN_PERCENT,
    explanation: 'How full the battery is at the start.',
    fallback: fixed(100 * DEFAULTS.charge),
  }),
};
