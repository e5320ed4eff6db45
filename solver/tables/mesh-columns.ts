// The columns of a Meshtastic mesh. Their headings mean other things too, so they count by the kind of table and by their values.
import { FIRMWARE_ROLES, OWN_PACKETS, type OwnPacket } from '../project/catalogue/meshtastic';
import { type Role as NodeRole, ROLES as NODE_ROLES } from '../project/schema';
import { wordsOf } from './headings';
import { TALK_FLOW_KEYS } from './own-cells';
import { MESH_ROLES, type Role, type Roles } from './roles';
import { most, RECORD, type Row, sampleOf, type Table } from './table';

/** Each repeats as a client does. The firmware itself turns the last two, which it has retired, into clients. */
const OTHER_ROLES = [
  ...['CLIENT_BASE', 'CLIENT_HIDDEN', 'TRACKER', 'SENSOR', 'TAK', 'TAK_TRACKER', 'LOST_AND_FOUND'],
  ...['REPEATER', 'ROUTER_CLIENT'],
];

/** The same for ROUTER_LATE, "Router late" and "router-late.". */
const keyOf = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_.-]/g, '');

/** By the planner's names or the firmware's. */
export function roleCalled(text: string): NodeRole | undefined {
  const key = keyOf(text).replace('laterouter', 'routerlate');
  return NODE_ROLES.find((role) => [role, FIRMWARE_ROLES[role]].map(keyOf).includes(key));
}

/** A role of the firmware that the planner lacks. */
export const otherRoleCalled = (text: string): string | undefined =>
  OTHER_ROLES.find((role) => keyOf(role) === keyOf(text));

export const packetCalled = (text: string): OwnPacket | undefined =>
  OWN_PACKETS.find((packet) => keyOf(packet) === keyOf(text).replace(/^device|app$/g, ''));

/** "Sensor" and "Repeater" are roles in any kind of network. */
const isMeshRole = (cell: string): boolean =>
  roleCalled(cell) !== undefined || (cell.includes('_') && otherRoleCalled(cell) !== undefined);

type Meaning = readonly [words: RegExp, Role, fits?: (sample: readonly string[]) => boolean];

const OF_SITES: readonly Meaning[] = [
  [
    /(^| )role( name)?$/,
    'role',
    (sample) => sample.some((cell) => roleCalled(cell) ?? otherRoleCalled(cell)),
  ],
  [
    /^(config )?(lora )?((tx|transmit|output) ?)?power( in)?( d ?bm| mw| w)?$/,
    'txPowerDbm',
    (sample) => most(sample, (cell) => /^[-+−]?[\d.,]+ ?(dbm|mw|w)?$/i.test(cell)),
  ],
  [/^(groups?|teams?|member of)$/, 'groups'],
  [
    /(^| )(hardware|hw)( ?model)?$/,
    'hardware',
    (sample) => most(sample, (cell) => /^[A-Z][A-Z\d_]+$/.test(cell)),
  ],
];

const OF_FLOWS: readonly Meaning[] = [
  [/^(to )?group$/, 'group'],
  [/^(skip|hold) above( channel use)?( in)?( %| percent)?$/, 'holdAbove'],
  [/^(own )?packet( type)?$/, 'packet', (sample) => sample.some(packetCalled)],
  [
    /^(activity|talk time)( in)?( %| percent)?$/,
    'activity',
    (sample) => most(sample, (cell) => /^[\d.,]+ ?%?$/.test(cell)),
  ],
];

/** A site's power is the node's, and not that of a link's dedicated radio. A "Packet" that holds "position" is no size. */
export function withMeshRoles(
  header: readonly string[],
  rows: readonly Row[],
  given: Roles,
  areSites: boolean,
): Roles {
  if (header.includes(RECORD) && MESH_ROLES.some((role) => header.includes(role)))
    return given.map(
      (role, at) => [...MESH_ROLES, ...TALK_FLOW_KEYS].find((own) => own === header[at]) ?? role,
    );
  const roles = [...given];
  for (const [words, role, fits] of areSites ? [...OF_SITES, ...OF_FLOWS.slice(1)] : OF_FLOWS) {
    const found = header.findIndex(
      (heading, at) =>
        /^(|maxPowerDbm|bytes)$/.test(roles[at] ?? '') &&
        words.test(wordsOf(heading.slice(0, 60)).join(' ')) &&
        (fits?.(sampleOf(rows, at)) ?? true),
    );
    if (found >= 0 && !(role === 'hardware' && roles.includes('type'))) roles[found] = role;
  }
  return roles;
}

/** Whether they are our own export of a mesh. */
export const areOfMesh = (tables: readonly Table[]): boolean =>
  tables.some(({ isOwn, roles }) => isOwn && roles.includes('band.preset'));

/** Whether they give roles that only Meshtastic has. */
export const nameMeshRoles = (tables: readonly Table[]): boolean =>
  tables.some(({ roles, rows }) => most(sampleOf(rows, roles.indexOf('role')), isMeshRole));
