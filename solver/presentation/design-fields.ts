// What the window asks before it proposes.
import type { MeshAsks } from '../planning/design/mesh/choose-routers';
import { hasRequirements } from '../planning/requirements';
import { relayTypes, typesOnOffer } from '../project/catalogue/presets';
import { joinedBy } from '../project/edits/types';
import { RANGES } from '../project/limits';
import { findById, isOn, nameOf } from '../project/lookup';
import { DEFAULTS, type DeviceType, isLorawan, isMeshtastic, type Project } from '../project/schema';
import { placesForTouch } from '../project/talk';
import { InputError } from '../text/input-error';
import { DAY_S, formatCount } from '../text/units';
import { findByName } from './choice-fields';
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

export interface Wishes extends MeshAsks {
  readonly typeId?: string;
  /** Whether the candidate sites are the devices that are switched off, instead of high and well-placed ground. */
  readonly hasOwnSites?: boolean;
  readonly mastM?: number;
  readonly lifeDays?: number;
  readonly count?: number;
  readonly inTouch?: number;
}

/** The type that was picked, or else the first of `likely` whose radio the plan's devices can hear. */
function pickedType(
  project: Project,
  { typeId = '' }: Wishes,
  types: readonly DeviceType[],
  likely = types,
): DeviceType {
  const heard = (type: DeviceType): boolean =>
    joinedBy(project, type, project.devices.slice(0, 1)).length > 0;
  return findById(types, typeId) ?? likely.find(heard) ?? likely[0] ?? types[0];
}

const withoutGateways = (types: readonly DeviceType[]): DeviceType[] =>
  types.filter(({ gateway }) => !gateway);
const gatewayTypes = (project: Project): DeviceType[] =>
  typesOnOffer(project).filter(({ gateway }) => gateway);

/** If no type that relays is `among` the choices, it is the first of those. */
export function relayTypeOf(project: Project, wishes: Wishes, among?: readonly DeviceType[]): DeviceType {
  const types = [...relayTypes(project, among), ...(among ?? [])];
  return pickedType(project, wishes, types, withoutGateways(types));
}

/** It is `undefined` if a type of the project's that is not a gateway hides the preset of the same id. */
export function gatewayTypeOf(project: Project, wishes: Wishes): DeviceType | undefined {
  return pickedType(project, wishes, gatewayTypes(project));
}

/** Without a name, it is the type that the window would offer first. */
export function gatewayTypeNamed(project: Project, name?: string): DeviceType {
  const type =
    name === undefined ? gatewayTypeOf(project, {}) : findByName(typesOnOffer(project), name, 'device type');
  if (!type) throw new InputError('The plan has no gateway type. Mark a device type as a gateway first.');
  if (!type.gateway)
    throw new InputError(`The type ${nameOf(type)} is not a gateway. Choose a type that is.`);
  return type;
}

const ROUTE_FIELDS: readonly Setting<Wishes>[] = [
  numberField<Wishes>('chance', {
    label: 'Minimum chance',
    ...IN_PERCENT,
    explanation:
      'The chance of working that each new link must have. If it is empty, a link only has to be in reach.',
    fallback: fixed('any'),
  }),
  numberField<Wishes>('maxHops', {
    label: 'Maximum hops',
    explanation: 'The maximum number of hops on any route.',
    fallback: fixed('any'),
  }),
  toggle<Wishes>('secondPath', {
    label: 'Second path',
    explanation:
      'Spare links are added, so that the failure of one relay or gateway cuts no sender off. They carry nothing while all devices work.',
  }),
];

const SITES: Picker<Wishes> = {
  label: 'Candidate sites',
  explanation:
    'The places that the search may choose from. To give your own, place or import devices there and switch them off. Sites in an exclusion area are not used.',
  options: (_items, { devices }) => [
    { id: 'ground', name: 'High ground' },
    { id: 'own', name: `My own (${formatCount(devices.filter((device) => !isOn(device)).length)})` },
  ],
  picked: ({ hasOwnSites }) => (hasOwnSites ? 'own' : 'ground'),
  pick: (id) => ({ hasOwnSites: id === 'own' }),
  note: ({ hasOwnSites }) => (hasOwnSites ? 'Your sites are the devices that are switched off.' : undefined),
};

/** Either of the two takes the other's place. */
function aimField(key: 'lifeDays' | 'count', words: NumberOptions<Wishes>): Setting<Wishes> {
  return adjusted(numberField(key, words), (aim) => ({ lifeDays: undefined, count: undefined, ...aim }));
}

function placingFields(
  noun: 'relay' | 'gateway',
  countLabel: string,
  typesOf: (project: Project) => DeviceType[],
  ofRoutes = ROUTE_FIELDS,
): Setting<Wishes>[] {
  return [
    {
      label: 'Type',
      explanation: `The device type of each new ${noun}.`,
      options: (_items, project) =>
        typesOf(project).map(({ id, name }) => ({
          id,
          name,
          group: findById(project.deviceTypes, id) ? 'In this plan' : 'Presets',
        })),
      picked: ({ typeId }) => typeId,
      pick: (typeId) => ({ typeId }),
    },
    numberField<Wishes>('mastM', {
      label: 'Mast height',
      unit: 'm',
      explanation: `The height of each new ${noun}’s antenna above the ground. If it is empty, the type’s default height is used. A site of your own that has a height keeps it.`,
      fallback: ({ typeId = '' }, project) =>
        String(findById(typesOf(project), typeId)?.heightM ?? DEFAULTS.heightM),
    }),
    SITES,
    aimField('count', {
      label: countLabel,
      explanation: `Up to this many ${noun}s are added where they do most. If it is empty, the fewest that connect every flow and meet the requirements are added.`,
      fallback: fixed('fewest'),
    }),
    aimField('lifeDays', {
      label: 'Battery life',
      unit: 'days',
      explanation:
        'The life that every battery is to reach. If it is empty, the required life is used, if the plan has one.',
      fallback: ({ count }, { requirements: { lifeS } = {} }) =>
        lifeS && !count ? String(Number((lifeS / DAY_S).toPrecision(6))) : 'any',
    }),
    ...ofRoutes,
  ];
}

const RELAY_FIELDS = placingFields('relay', 'Relays', (project) => withoutGateways(relayTypes(project)));
const TWO_GATEWAYS = toggle<Wishes>('secondPath', {
  label: 'Two gateways',
  explanation:
    'Two gateways must hear each device, at a mean level of at least their sensitivity with the fade margin taken off. A device gets more power or a slower data rate where that is enough.',
});

const GATEWAY_FIELDS = placingFields('gateway', 'Gateways', gatewayTypes);
const LORAWAN_GATEWAY_FIELDS = placingFields('gateway', 'Gateways', gatewayTypes, [
  ROUTE_FIELDS[0],
  TWO_GATEWAYS,
]);

const ROUTER_FIELDS: readonly Setting<Wishes>[] = [
  toggle<Wishes>('keepPreset', {
    label: 'Keep the preset',
    explanation:
      'Only the hop limit and the routers are chosen. Nodes outside the plan can be heard only on their own preset.',
  }),
  numberField<Wishes>('maxHopLimit', {
    label: 'Highest hop limit',
    explanation: 'No higher hop limit is proposed. Each hop also loads any other mesh on the same channel.',
    fallback: fixed(RANGES.maxHopLimit.max),
  }),
];

/** The type, the mast, the sites and the count, for a search that takes no routes. */
const plainRelayFields = (explanation: string): Setting<Wishes>[] => [
  ...RELAY_FIELDS.slice(0, 3),
  aimField('count', { label: 'Relays', explanation, fallback: fixed('fewest') }),
];

const MESH_RELAY_FIELDS = plainRelayFields(
  'Up to this many relays are added where they raise the reach most. If it is empty, relays are added until the mesh meets its requirements, or no site helps.',
);

const SHIFT_RELAY_FIELDS = [
  ...plainRelayFields(
    'Up to this many relays are added where they keep the devices in touch longest. If it is empty, the fewest that are enough are added.',
  ),
  numberField<Wishes>('inTouch', {
    label: 'In touch for',
    ...IN_PERCENT,
    explanation:
      'The part of the shift for which each device is to be in touch. If it is empty, it is the required delivery, or else the whole shift.',
    fallback: (_wishes, { requirements: { delivered = 1 } = {} }) =>
      String(Number((100 * delivered).toPrecision(6))),
  }),
];

export type DesignKind = 'routes' | 'mesh' | 'relays' | 'gateways' | 'schemes';

/** The designs that mean something to this kind of plan, each with its settings. */
export function designsOf(project: Project): Partial<Record<DesignKind, readonly Setting<Wishes>[]>> {
  const forTouch = placesForTouch(project) ? SHIFT_RELAY_FIELDS : undefined;
  if (isMeshtastic(project)) return { mesh: ROUTER_FIELDS, relays: forTouch ?? MESH_RELAY_FIELDS };
  const gateways = isLorawan(project) ? LORAWAN_GATEWAY_FIELDS : GATEWAY_FIELDS;
  return { routes: ROUTE_FIELDS, relays: forTouch ?? RELAY_FIELDS, gateways, schemes: [] };
}

/** Without what was set before the plan became a mesh, whose designs neither show nor take it. */
export const wishesFor = (project: Project, wishes: Wishes): Wishes =>
  isMeshtastic(project)
    ? { ...wishes, chance: undefined, maxHops: undefined, secondPath: undefined, lifeDays: undefined }
    : wishes;

/** What Place Gateways will look for. */
export function describeGatewayAim(project: Project, { count, lifeDays }: Wishes): string {
  if (count)
    return `The search finds the best sites for ${count > 1 ? `up to ${count} new gateways` : 'one new gateway'}.`;
  const aim = lifeDays
    ? ' and give this battery life'
    : hasRequirements(project)
      ? ' and meet the requirements'
      : '';
  return `The search finds the fewest new gateways that connect every flow${aim}.${isLorawan(project) ? ' It judges each layout by a simulation, with collisions.' : ''}`;
}
