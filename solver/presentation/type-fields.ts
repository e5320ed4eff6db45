import { voltsOf } from '../planning/batteries';
import { withChanges } from '../project/edits/update';
import { RANGES } from '../project/limits';
import { DEFAULTS, type DeviceType } from '../project/schema';
import { formatCurrent, parseDrawW } from '../text/current-text';
import { InputError } from '../text/input-error';
import { isInRange } from '../text/range';
import { formatWatts } from '../text/units';
import {
  adjusted,
  editedSource,
  type Field,
  fixed,
  IN_PERCENT,
  nameField,
  numberField,
  type Picker,
  toggle,
} from './field';

const minPower = numberField<DeviceType>('minPowerDbm', {
  label: 'Least power',
  unit: 'dBm',
  explanation: 'The lowest that the radio can be set to. No link sends with less.',
  fallback: fixed('none'),
});
/** A draw may be typed as the current that a meter shows. */
const IN_MW = { unit: 'mW', power: -3, volts: voltsOf };

const maxPower = numberField<DeviceType>('maxPowerDbm', {
  label: 'Maximum power',
  unit: 'dBm',
  explanation: 'For all of the device’s outgoing links together. Type dBm, mW or W.',
});

function inPowerOrder(field: Field<DeviceType>): Field<DeviceType> {
  return adjusted(field, (changes, type) => {
    const { minPowerDbm = -Infinity, maxPowerDbm = Infinity } = withChanges(type, changes);
    if (minPowerDbm <= maxPowerDbm) return changes;
    throw new InputError(
      `The least power, ${minPowerDbm} dBm, cannot be above the maximum, ${maxPowerDbm} dBm.`,
    );
  });
}

export const TYPE_FIELDS = {
  name: { ...nameField<DeviceType>(), label: 'Type name' },
  maxPowerDbm: inPowerOrder(maxPower),
  minPowerDbm: inPowerOrder(minPower),
  amplifierEfficiency: numberField<DeviceType>('amplifierEfficiency', {
    label: 'Amp. efficiency',
    ...IN_PERCENT,
    explanation: 'The part of the amplifier’s draw that is radiated.',
  }),
  txCircuitW: numberField<DeviceType>('txCircuitW', {
    label: 'Sending circuits',
    ...IN_MW,
    explanation: 'Drawn beside the amplifier while a link sends.',
  }),
  rxCircuitW: numberField<DeviceType>('rxCircuitW', {
    label: 'Receiving circuits',
    ...IN_MW,
    explanation: 'Drawn while a link receives.',
  }),
  idleW: numberField<DeviceType>('idleW', {
    label: 'Idle draw',
    ...IN_MW,
    explanation: 'Drawn all the time.',
    fallback: fixed(DEFAULTS.idleW),
  }),
  antennaGainDbi: numberField<DeviceType>('antennaGainDbi', {
    label: 'Antenna gain',
    unit: 'dBi',
    explanation: 'Counts when sending and when receiving.',
    fallback: fixed(DEFAULTS.antennaGainDbi),
  }),
  noiseFigureDb: numberField<DeviceType>('noiseFigureDb', {
    label: 'Noise figure',
    unit: 'dB',
    explanation: 'The noise that the receiver adds.',
    fallback: fixed(DEFAULTS.noiseFigureDb),
  }),
  heightM: numberField<DeviceType>('heightM', {
    label: 'Usual height',
    unit: 'm',
    explanation: 'Of the antenna above the ground, for devices without a height of their own.',
    fallback: fixed(DEFAULTS.heightM),
  }),
  powerSharing: {
    label: 'Power over links',
    explanation:
      'Pooled: each outgoing link takes what it needs, and together they stay within the maximum. Equal parts: each may use the same part of it.',
    options: () => [
      { id: 'pooled', name: 'Pooled' },
      { id: 'equal', name: 'Equal parts' },
    ],
    picked: (type) => type.powerSharing ?? 'equal',
    pick: (id) => ({ powerSharing: id === 'pooled' ? id : undefined }),
  } satisfies Picker<DeviceType>,
  gateway: toggle<DeviceType>('gateway', {
    label: 'Gateway',
    explanation: 'A flow to any gateway may end here.',
  }),
  relays: toggle<DeviceType>(
    'relays',
    { label: 'Relays', explanation: 'The flows of other devices may pass through it.' },
    DEFAULTS.relays,
  ),
};

const powerCap = numberField<DeviceType>('maxPowerDbm', {
  label: 'Power cap',
  unit: 'dBm',
  explanation: 'The highest power step that the board or its battery allows. Type dBm, mW or W.',
  fallback: fixed('none'),
});

export const PACKET_TYPE_FIELDS = {
  maxPowerDbm: adjusted(powerCap, (changes, type) => {
    // A least power means nothing here, and is not on show to be corrected.
    const isBelow = (changes.maxPowerDbm ?? Infinity) < (type.minPowerDbm ?? -Infinity);
    return isBelow ? { ...changes, minPowerDbm: undefined } : changes;
  }),
  idleW: {
    label: 'Idle current',
    explanation: 'What the whole board draws between packets, without its receiver. Type µA, mA, µW or mW.',
    show: (type) => (type.idleW === undefined ? '' : formatCurrent(type.idleW / voltsOf(type))),
    fallback: fixed(DEFAULTS.idleW),
    note: (type) => (type.idleW ? `${formatWatts(type.idleW)} at ${voltsOf(type)} V` : undefined),
    read(text, type) {
      const idleW = text.trim() === '' ? undefined : parseDrawW(text, voltsOf(type));
      if (isInRange(idleW ?? 0, RANGES.idleW)) return { idleW, source: editedSource(type.source) };
      throw new InputError(`Enter a draw from 0 to ${formatWatts(RANGES.idleW.max)}.`);
    },
  } satisfies Field<DeviceType>,
  wakeMc: numberField<DeviceType>('wakeMc', {
    label: 'Wake charge',
    unit: 'mC',
    explanation:
      'Spent on starting up and measuring, for each packet. 10 mA for 0.1 s is 1 mC, and 1 µAh is 3.6 mC.',
    fallback: fixed(DEFAULTS.wakeMc),
  }),
  listen: {
    label: 'Listens',
    explanation:
      'A receiver that does not know when packets come must listen always, and draws its receiving current all the time.',
    options: () => [
      { id: 'scheduled', name: 'At agreed times' },
      { id: 'always', name: 'Always' },
    ],
    picked: (type) => type.listen ?? 'scheduled',
    pick: (id) => ({ listen: id === 'always' ? id : undefined }),
  } satisfies Picker<DeviceType>,
};
