// The columns in which our own exports spell out a device's type or a link's scheme, such as `type.batteryMah`.
import type { Scheme } from '../../harq/schemes';
import { checkType } from '../../project/check';
import { deviceTypeSchema } from '../../project/equipment';
import { parseJson } from '../../project/json';
import { RANGES } from '../../project/limits';
import type { Named } from '../../project/lookup';
import { checkShape } from '../../project/refusals';
import { type DeviceType, schemeSchema } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { parseNumber } from '../../text/numbers';
import { DETAIL_ROLES, type Role } from '../roles';
import type { RowReader } from './row-reader';

export type Prefix = 'type' | 'scheme';

const rolesOf = (prefix: Prefix): Role[] => DETAIL_ROLES.filter((role) => role.startsWith(`${prefix}.`));
export const DETAILS: Readonly<Record<Prefix, readonly Role[]>> = {
  type: rolesOf('type'),
  scheme: rolesOf('scheme'),
};

/** The field that such a column holds. */
export const keyOf = (role: Role): string => role.slice(role.indexOf('.') + 1);

export function readDetail(reader: RowReader, role: Role): unknown {
  const key = keyOf(role);
  if (key === 'g' || key === 'd')
    return reader.read(role, (text) => text.split(/\s+/).map((part) => parseNumber(part)));
  if (key === 'cells' || key === 'solar') return reader.read(role, parseJson);
  if (['name', 'powerSharing', 'radio', 'listen'].includes(key)) return reader.text(role);
  if (['mains', 'gateway', 'relays', 'rxAlwaysOn'].includes(key)) return reader.flag(role);
  return reader.number(role, RANGES[key as keyof typeof RANGES]);
}

/** Unchecked. */
export function spelledOut(reader: RowReader, prefix: Prefix, id: string): Named {
  const fields = DETAILS[prefix].map((role) => [keyOf(role), readDetail(reader, role)]);
  return Object.fromEntries([['id', id], ...fields.filter(([, value]) => value !== undefined)]);
}

/** These two name the column at fault. */
export function checkedType(item: Named, isShared: boolean): DeviceType {
  checkShape<unknown>(deviceTypeSchema, item, 'type');
  const type = item as DeviceType;
  checkType(type, isShared, 'type');
  if ((type.minPowerDbm ?? -Infinity) > (type.maxPowerDbm ?? Infinity))
    throw new InputError('type.minPowerDbm must not be above type.maxPowerDbm.');
  return type;
}

export function checkedScheme(item: Named): Scheme {
  checkShape<unknown>(schemeSchema, item, 'scheme');
  const scheme = item as Scheme;
  if (scheme.g.length !== scheme.d.length)
    throw new InputError('scheme.g and scheme.d must have the same number of rounds.');
  return scheme;
}
