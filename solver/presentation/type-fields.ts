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
  label: 'Minimum power',
  unit: 'dBm',
  explanation: 'The lowest transmit power that the radio can be set to. It applies to each link.',
  fallback: fixed('none'),
});
/** A draw may be typed as the current that a meter shows. */
const IN_MW = { unit: 'mW', power: -3, volts: voltsOf };

const maxPower = numberField<DeviceType>('maxPowerDbm', {
  label: 'Maximum power',
  unit: 'dBm',
  explanation:
    'The maximum transmit power of all the device’s outgoing links together. Enter it in dBm, mW or W.',
});

function inPowerOrder(field: Field<DeviceType>): Field<DeviceType> {
  return adjusted(field, (changes, type) => {
    const { minPowerDbm = -Infinity, maxPowerDbm = Infinity } = withChanges(type, changes);
    if (minPowerDbm <= maxPowerDbm) return changes;
    throw new InputError(
      `The minimum power, ${minPowerDbm} dBm, cannot be above the maximum, ${maxPowerDbm} dBm.`,
    );
  });
}

export const TYPE_FIELDS = {
  name: { ...nameField<DeviceType>(), label: 'Type name' },
  maxPowerDbm: inPowerOrder(maxPower),
  minPowerDbm: inPowerOrder(minPower),
  amplifierEfficiency: numberField<DeviceType>('amplifierEfficiency', {
    label: 'PA efficiency',
    ...IN_PERCENT,
    explanation: 'The power amplifier’s output divided by the power that it consumes.',
  }),
  txCircuitW: numberField<DeviceType>('txCircuitW', {
    label: 'TX circuit power',
    ...IN_MW,
    explanation: 'The power that the transmitter consumes while a link is sending, apart from its amplifier.',
  }),
  rxCircuitW: numberField<DeviceType>('rxCircuitW', {
    label: 'RX circuit power',
    ...IN_MW,
    explanation: 'The power that the receiver consumes while a link is receiving.',
  }),
  rxAlwaysOn: toggle<DeviceType>('rxAlwaysOn', {
    label: 'Receiver stays on',
    explanation:
      'The device consumes its RX circuit power all the time and once, however many links it has. Otherwise it does so for each link, while that is receiving.',
  }),
  idleW: numberField<DeviceType>('idleW', {
    label: 'Idle power',
    ...IN_MW,
    explanation: 'The power that the device consumes all the time.',
    fallback: fixed(DEFAULTS.idleW),
  }),
  antennaGainDbi: numberField<DeviceType>('antennaGainDbi', {
    label: 'Antenna gain',
    unit: 'dBi',
    explanation: 'The gain applies both when transmitting and when receiving.',
    fallback: fixed(DEFAULTS.antennaGainDbi),
  }),
  noiseFigureDb: numberField<DeviceType>('noiseFigureDb', {
    label: 'Noise figure',
    unit: 'dB',
    explanation: 'The noise that the receiver adds.',
    fallback: fixed(DEFAULTS.noiseFigureDb),
  }),
  heightM: numberField<DeviceType>('heightM', {
    label: 'Default height',
    unit: 'm',
    explanation: 'The antenna’s height above the ground, for devices without a height of their own.',
    fallback: fixed(DEFAULTS.heightM),
  }),
  powerSharing: {
    label: 'Power sharing',
    explanation:
      'If the power is pooled, each outgoing link takes what it needs, and their sum stays within the maximum. Otherwise each link may use an equal part of the maximum.',
    options: () => [
      { id: 'pooled', name: 'Pooled' },
      { id: 'equal', name: 'Equal parts' },
    ],
    picked: (type) => type.powerSharing ?? 'equal',
    pick: (id) => ({ powerSharing: id === 'pooled' ? id : undefined }),
  } satisfies Picker<DeviceType>,
  gateway: toggle<DeviceType>('gateway', {
    label: 'Gateway',
    explanation: 'Devices of this type receive the flows that are sent to any gateway.',
  }),
  relays: toggle<DeviceType>(
    'relays',
    { label: 'Can relay', explanation: 'Devices of this type may forward the flows of other devices.' },
    DEFAULTS.relays,
  ),
};

const powerCap = numberField<DeviceType>('maxPowerDbm', {
  label: 'Maximum power',
  unit: 'dBm',
  explanation: 'The highest power step that the board or its battery allows. Enter it in dBm, mW or W.',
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
    explanation:
      'The current that the whole board draws between packets, with its receiver off. Enter it in µA, mA, µW or mW.',
    show: (type) => (type.idleW === undefined ? '' : formatCurrent(type.idleW / voltsOf(type))),
    fallback: fixed(DEFAULTS.idleW),
    note: (type) => (type.idleW ? `${formatWatts(type.idleW)} at ${voltsOf(type)} V` : undefined),
    read(text, type) {
      const idleW = text.trim() === '' ? undefined : parseDrawW(text, voltsOf(type));
      if (isInRange(idleW ?? 0, RANGES.idleW)) return { idleW, source: editedSource(type.source) };
      throw new InputError(`Enter a consumption from 0 to ${formatWatts(RANGES.idleW.max)}.`);
    },
  } satisfies Field<DeviceType>,
  wakeMc: numberField<DeviceType>('wakeMc', {
    label: 'Wake charge',
    unit: 'mC',
    explanation:
      'The charge that is spent on starting up and measuring, for each packet. 10 mA for 0.1 s is 1 mC, and 1 µAh is 3.6 mC.',
    fallback: fixed(DEFAULTS.wakeMc),
  }),
  demodulators: adjusted(
    numberField<DeviceType>('demodulators', {
      label: 'Demodulators',
      explanation: 'How many packets the device can receive at once. In the simulation, any more are lost.',
      fallback: fixed(DEFAULTS.demodulators),
    }),
    (changes, type) =>
      changes.demodulators === type.demodulators
        ? changes
        : { ...changes, source: editedSource(type.source) },
  ),
  listen: {
    label: 'Listens',
    explanation:
      'A receiver that does not know when packets come must always listen, so it draws its RX current all the time.',
    options: () => [
      { id: 'scheduled', name: 'On a schedule' },
      { id: 'always', name: 'Always' },
    ],
    picked: (type) => type.listen ?? 'scheduled',
    pick: (id) => ({ listen: id === 'always' ? id : undefined }),
  } satisfies Picker<DeviceType>,
};
