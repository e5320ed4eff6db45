// What is set in a Meshtastic mesh alone: its preset and hop limit, each node's role and power, and the nodes' own packets.
import { acronym } from '../allocation/criteria';
import { modeIdOf } from '../allocation/criteria/presets';
import { meshtasticRegionOf } from '../project/band-limits';
import { OWN_PACKETS, OWN_TRAFFIC, type OwnPacket } from '../project/catalogue/meshtastic';
import { roleChange } from '../project/edits/own-traffic';
import { updateSection } from '../project/edits/update';
import { RANGES } from '../project/limits';
import { getById, nameOf, radioOf, typeOf } from '../project/lookup';
import {
  comparedPresets,
  isRouter,
  meshModeOf,
  mostPowerDbm,
  nodePower,
  powerLimitOf,
  roleOf,
} from '../project/mesh';
import { DEFAULTS, type Device, type Flow, isMeshtastic, type Project, type Role } from '../project/schema';
import { InputError } from '../text/input-error';
import { describeRange, isInRange } from '../text/range';
import { formatInterval, parseInterval } from '../text/traffic-text';
import { findByName } from './choice-fields';
import { adjusted, type Field, fixed, IN_PERCENT, numberField, type Picker } from './field';

export const PRESET: Picker<Project> = {
  label: 'Preset',
  explanation:
    'The modem preset that all nodes use. A slower one reaches farther, and takes more airtime. The Compare tab sets them side by side.',
  options: ([project]) => comparedPresets(project).map((id) => ({ id: modeIdOf(id), name: acronym(id) })),
  picked: (project) => meshModeOf(project)?.id ?? '',
  pick: (preset, project) => updateSection(project, 'band', { preset }),
};

export const HOP_LIMIT = numberField<Project['band']>('hopLimit', {
  label: 'Hop limit',
  explanation: `How many times a packet may be repeated on its way, from 0 to ${RANGES.hopLimit.max}. With 0, only the sender’s neighbours get it.`,
  fallback: fixed(DEFAULTS.hopLimit),
});

const ROLE_WORDS: Record<Role, readonly [name: string, note: string]> = {
  client: ['Client', 'It repeats a packet, unless it hears another node do so first.'],
  router: ['Router', 'It repeats every packet, ahead of the clients. That suits a few high sites.'],
  'router-late': ['Late router', 'It repeats every packet, but lets the other nodes go first.'],
  mute: ['Mute', 'It repeats nothing.'],
};

const ROLE_OPTIONS = Object.entries(ROLE_WORDS).map(([id, [name]]) => ({ id: id as Role, name }));

export const roleName = (device: Pick<Device, 'role'>): string => ROLE_WORDS[roleOf(device)][0];

/** As the firmware spells them. */
const ROLE_CODES: Readonly<Partial<Record<string, Role>>> = {
  ROUTER_LATE: 'router-late',
  CLIENT_MUTE: 'mute',
};

export const ROLE: Picker<Device> = {
  label: 'Role',
  explanation:
    'Whether and when the node repeats the packets of others. A router also sends its position less often.',
  options: () => ROLE_OPTIONS,
  picked: roleOf,
  pick: (id) => roleChange(id as Role),
  note: (device) => ROLE_WORDS[roleOf(device)][1],
};

export const ROLE_FIELD: Field<Device> = {
  label: ROLE.label,
  explanation: ROLE.explanation,
  isText: true,
  suggestions: () => ROLE_OPTIONS.map(nameOf),
  show: roleName,
  read: (text) =>
    roleChange(
      ROLE_CODES[text.trim().toUpperCase()] ??
        findByName(ROLE_OPTIONS, text.trim() || DEFAULTS.role, 'role').id,
    ),
};

const ZERO_IS_FULL = 'The firmware reads 0 dBm as full power';

/** What holds a node below the power that it is set to. */
function limitOn(project: Project, device: Device): string {
  const type = typeOf(project, device);
  const [limitDbm, region] = [powerLimitOf(project, type), meshtasticRegionOf(project)];
  if (radioOf(project, type).powers.every(({ dbm }) => dbm <= limitDbm)) return 'its radio';
  return limitDbm === type.maxPowerDbm
    ? 'its type'
    : limitDbm === region?.maxPowerDbm
      ? region.id
      : 'the EIRP limit';
}

export const NODE_POWER = adjusted(
  numberField<Device>('txPowerDbm', {
    label: 'Power',
    unit: 'dBm',
    explanation:
      'The power at the antenna connector, with which the node sends every packet. If it is empty, it is the highest that the radio and the region allow.',
    fallback: (device, project) => String(mostPowerDbm(project, typeOf(project, device))),
    warning(device, project) {
      const { txPowerDbm } = device;
      if (txPowerDbm === undefined) return false;
      const { dbm } = nodePower(project, typeOf(project, device), device);
      if (dbm === txPowerDbm)
        return dbm === 0 && `${ZERO_IS_FULL}, so ${nameOf(device)} cannot be set to it.`;
      const cause =
        dbm < txPowerDbm
          ? `the most that ${limitOn(project, device)} allows`
          : 'the least that its radio can do';
      return `${nameOf(device)} sends with ${dbm} dBm, ${cause}.`;
    },
  }),
  (changes) => {
    if (changes.txPowerDbm !== 0) return changes;
    throw new InputError(`${ZERO_IS_FULL}. Enter 1 or -1, or leave the field empty for full power.`);
  },
);

export const HOLD_ABOVE = numberField<Flow>('holdAbove', {
  label: 'Skip above',
  ...IN_PERCENT,
  explanation:
    'The sender skips a message while its channel use is above this. The firmware skips positions above 25%, node info above 40%, and never a text message.',
  fallback: fixed('never'),
});

export function intervalWarning({ packet, from, intervalS }: Flow, project: Project): string | false {
  if (!packet || !isMeshtastic(project)) return false;
  const kind = isRouter(getById(project.devices, from)) ? 'router' : 'client';
  const { name, [kind]: usual } = OWN_TRAFFIC[packet];
  return (
    intervalS < usual.leastIntervalS &&
    `On the default channel, the firmware sends a ${kind}’s ${name.toLowerCase()} at most every ${formatInterval(usual.leastIntervalS)}.`
  );
}

export const OWN_PACKET_NOTES: Record<OwnPacket, string> = {
  'node-info': 'The node’s name and key. A real node always sends them.',
  position: 'A real node sends its position once it has one.',
  telemetry: 'The node’s battery level and channel use. The firmware starts with it off.',
};

export function ownInterval(packet: OwnPacket): Field<Flow> {
  const { name } = OWN_TRAFFIC[packet];
  return {
    label: `${name} every`,
    explanation: `How often the node sends its ${name.toLowerCase()}, such as 30 min or 3 h.`,
    isText: true,
    show: ({ intervalS }) => formatInterval(intervalS),
    warning: intervalWarning,
    read(text) {
      if (/^[\d.,\s]*$/.test(text))
        throw new InputError('Enter a time with its unit, such as 30 min or 3 h.');
      const intervalS = parseInterval(text);
      if (isInRange(intervalS, RANGES.intervalS)) return { intervalS };
      throw new InputError(`The interval must be ${describeRange(RANGES.intervalS)} seconds.`);
    },
  };
}

const PACKET_OPTIONS = OWN_PACKETS.map((id) => ({ id, name: OWN_TRAFFIC[id].name }));
const MESSAGE = 'message';

export const PACKET_FIELD: Field<Flow> = {
  label: 'Packet',
  explanation:
    'Which of the packets that a node sends by itself this is. If it is empty, it is a message of yours, such as chat.',
  isText: true,
  suggestions: () => PACKET_OPTIONS.map(nameOf),
  show: ({ packet }) => (packet ? OWN_TRAFFIC[packet].name : ''),
  fallback: () => MESSAGE,
  read: (text) => ({
    packet: ['', MESSAGE].includes(text.trim().toLowerCase())
      ? undefined
      : findByName(PACKET_OPTIONS, text, 'packet').id,
  }),
};
