// What a LoRaWAN installer gets: a table, The Things Stack's JSON, and a plugin for ChirpStack.
import { LORAWAN_FIGURES, NB_TRANS } from '../../presentation/protocol-figures';
import { lorawanRegionOf } from '../../project/band-limits';
import { isWide, type LorawanRegion } from '../../project/catalogue/lorawan';
import { deviceName, idsOf, typeAt } from '../../project/lookup';
import type { Project } from '../../project/schema';
import { type CellValue, csvBytes } from '../../text/delimited';
import { CHIRPSTACK_PLUGIN } from './chirpstack';
import { FILE_NAMES, lorawanInstructions, RELAY_INSTRUCTIONS } from './lorawan-instructions';
import { serverIds, thingsStackJson } from './things-stack';
import { type Uplink, uplinksOf } from './uplinks';
import { type Remark, remarkWarnings, type Subject, textFile, type Written } from './writer';

export interface LorawanSettings extends Omit<Uplink, 'isRelay' | 'isTooFast'> {
  readonly serverId: string;
  readonly notes: string[];
}

const REMARKS: readonly (Remark & { appliesTo(uplink: Uplink, subject: Subject): boolean })[] = [
  {
    note: 'relay',
    warning: 'The network server must also be told of each relay and of the devices behind it.',
    appliesTo: ({ isRelay }) => isRelay,
  },
  {
    note: 'behind a relay',
    appliesTo: ({ to }, { part }) => to.some((id) => !typeAt(part.project, id).gateway),
  },
  {
    note: 'several links',
    warning:
      'A device has one setting, so it gets the most robust of its links’ data rates, powers and NbTrans. Its airtime and battery life may be worse than planned.',
    appliesTo: ({ to }) => to.length > 1,
  },
  {
    note: 'too fast for one link',
    warning:
      'The slowest data rate of the device’s links cannot carry all of its messages, so it has a faster one, and that link may miss its loss target.',
    appliesTo: ({ isTooFast }) => isTooFast,
  },
  {
    // The Things Stack enables a frequency plan's wide channel only where channels are fixed (pkg/networkserver/mac/utils.go).
    note: 'wide channel',
    warning:
      'This data rate needs a channel that is wider than 125 kHz, on both the gateway and the server. The Things Stack’s standard frequency plans give devices one only in US915 and AU915, and ChirpStack’s max_dr must be raised. Without one, the setting is not applied: remove that mode from the radio, and write the settings again.',
    appliesTo: isWide,
  },
  {
    note: 'some traffic left out',
    warning: 'The setting is for the traffic that the rest of the plan carries.',
    appliesTo: ({ id }, { curtailed }) => curtailed.has(id),
  },
];

const COLUMNS: readonly [string, (device: LorawanSettings, project: Project) => CellValue][] = [
  ['ID', ({ id }) => id],
  ['Name', ({ name }) => name],
  [LORAWAN_FIGURES.dataRate.label, ({ dataRate }) => dataRate],
  ['Spreading factor', ({ spreadingFactor }) => spreadingFactor],
  ['Bandwidth (kHz)', ({ bandwidthHz }) => bandwidthHz / 1000],
  [LORAWAN_FIGURES.txPowerIndex.label, ({ txPowerIndex }) => txPowerIndex],
  ['EIRP (dBm)', ({ eirpDbm }) => eirpDbm],
  [NB_TRANS.label, ({ nbTrans }) => nbTrans],
  ['Confirmed', ({ confirmed }) => (confirmed ? 'yes' : 'no')],
  ['Gateway or relay', ({ to }, project) => to.map((id) => deviceName(project, id)).join(' and ')],
  ['Server ID', ({ serverId }) => serverId],
  ['Notes', ({ notes }) => notes.join(', ')],
];

export function writeLorawan(subject: Subject): Written<LorawanSettings> {
  const { project } = subject.part;
  const region = lorawanRegionOf(project) as LorawanRegion;
  // Every device of the project takes part, so that no id depends on which of them are on or within reach.
  const ids = serverIds(idsOf(project.devices));
  const uplinks = uplinksOf(subject, region);
  const devices = uplinks.map((uplink) => {
    const { isRelay: _isRelay, isTooFast: _isTooFast, ...settings } = uplink;
    const remarks = REMARKS.filter(({ appliesTo }) => appliesTo(uplink, subject));
    return { ...settings, serverId: ids.get(uplink.id) as string, notes: remarks.map(({ note }) => note) };
  });
  const table = [
    COLUMNS.map(([heading]) => heading),
    ...devices.map((device) => COLUMNS.map(([, cell]) => cell(device, project))),
  ];
  return {
    devices,
    warnings: remarkWarnings(REMARKS, devices, 'device'),
    instructions: [
      ...lorawanInstructions(region),
      ...(uplinks.some(({ isRelay }) => isRelay) ? RELAY_INSTRUCTIONS : []),
    ],
    files: [
      { name: FILE_NAMES.table, bytes: csvBytes(table) },
      textFile(FILE_NAMES.thingsStack, thingsStackJson(devices, region)),
      textFile(FILE_NAMES.chirpStack, CHIRPSTACK_PLUGIN),
    ],
  };
}
