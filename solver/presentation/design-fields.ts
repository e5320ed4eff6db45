// What the window asks before it proposes.
import type { Asks } from '../planning/design/brief';
import { relayTypes } from '../project/catalogue/presets';
import { joinedBy } from '../project/edits/types';
import { findById, isOn } from '../project/lookup';
import type { DeviceType, Project } from '../project/schema';
import { plural } from '../text/units';
import {
  adjusted,
  fixed,
  IN_PERCENT,
  numberField,
  type NumberOptions,
  type Picker,
  type Setting,
  toggle,
} from './field';

export interface Wishes extends Asks {
  readonly typeId?: string;
  /** The devices that are switched off, in place of high and well-placed ground. */
  readonly hasOwnSites?: boolean;
  readonly lifeDays?: number;
  readonly count?: number;
}

/** The one that was picked, or else the likeliest. Where only types that do not relay are `among` the choices, the first of those. */
export function relayTypeOf(
  project: Project,
  { typeId = '' }: Wishes,
  among?: readonly DeviceType[],
): DeviceType {
  const types = [...relayTypes(project, among), ...(among ?? [])];
  const relays = types.filter(({ gateway }) => !gateway);
  const heard = (type: DeviceType): boolean =>
    joinedBy(project, type, project.devices.slice(0, 1)).length > 0;
  return findById(types, typeId) ?? relays.find(heard) ?? relays[0] ?? types[0];
}

export const ROUTE_FIELDS: readonly Setting<Wishes>[] = [
  numberField<Wishes>('chance', {
    label: 'Least chance',
    ...IN_PERCENT,
    explanation: 'That each new link works where it stands. Empty asks only that it is in reach.',
    fallback: fixed('any'),
  }),
  numberField<Wishes>('maxHops', {
    label: 'Most hops',
    explanation: 'On any route.',
    fallback: fixed('any'),
  }),
  toggle<Wishes>('secondPath', {
    label: 'Second path',
    explanation:
      'Spare links, so that no one relay cuts a sender off. They carry nothing while all devices work.',
  }),
];

const SITES: Picker<Wishes> = {
  label: 'Sites',
  explanation:
    'To name your own, place or import devices there and switch them off. No relay goes into a forbidden area.',
  options: (_items, { devices }) => [
    { id: 'ground', name: 'Good ground' },
    { id: 'own', name: `${plural(devices.filter((device) => !isOn(device)).length, 'device')} switched off` },
  ],
  picked: ({ hasOwnSites }) => (hasOwnSites ? 'own' : 'ground'),
  pick: (id) => ({ hasOwnSites: id === 'own' }),
};

const TYPE: Picker<Wishes> = {
  label: 'Type',
  explanation: 'What each relay is. A gateway ends the flows that reach it.',
  options: (_items, project) =>
    relayTypes(project).map(({ id, name }) => ({
      id,
      name,
      group: findById(project.deviceTypes, id) ? 'In this plan' : 'Presets',
    })),
  picked: ({ typeId }) => typeId,
  pick: (typeId) => ({ typeId }),
};

/** Either of the two takes the other's place. */
function aimField(key: 'lifeDays' | 'count', words: NumberOptions<Wishes>): Setting<Wishes> {
  return adjusted(numberField(key, words), (aim) => ({ lifeDays: undefined, count: undefined, ...aim }));
}

export const RELAY_FIELDS: readonly Setting<Wishes>[] = [
  TYPE,
  SITES,
  aimField('lifeDays', {
    label: 'To last',
    unit: 'days',
    explanation: 'The life that every battery is to reach. Empty only connects.',
    fallback: fixed('any'),
  }),
  aimField('count', {
    label: 'Relays',
    explanation: 'Makes the best of so many. Empty adds the fewest.',
    fallback: fixed('fewest'),
  }),
  ...ROUTE_FIELDS,
];
