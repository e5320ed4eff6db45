// A radio's power steps and modes are edited as text, a line each, so that a data sheet's table can be pasted.
import type { Mode, Radio } from '../project/equipment';
import { nameOf } from '../project/lookup';
import { InputError, quoted } from '../text/input-error';
import { shiftDecimal } from '../text/numbers';
import { parseQuantity } from '../text/quantity';
import { type Field, nameField, numberField } from './field';

/** The patterns only cut a line into its parts. `parseQuantity` reads each, as it does in any field. */
const NUMBER = String.raw`[-+−–]?\d+(?:[.,]\d+)*`;
const GAP = String.raw`[\s,;]+`;
const WITH_UNIT = String.raw`(${NUMBER}(?:\s\d{3})*\s*\p{L}[\p{L}/]*)`;
const QUANTITY = String.raw`(${NUMBER}(?:\s*\p{L}+)?)`;
const pattern = (source: string): RegExp => new RegExp(`^${source}$`, 'iu');

const STEP = pattern(String.raw`${QUANTITY}[\s,;:]+${QUANTITY}`);
const MODE = pattern(String.raw`(.+?)\s*[:\t]\s*${WITH_UNIT}${GAP}(.+)`);
const LORA = pattern(String.raw`SF\s*(\d+)${GAP}${WITH_UNIT}${GAP}4/(\d)${GAP}preamble\s+(\d+)`);
const PLAIN = pattern(String.raw`${WITH_UNIT}(?:${GAP}preamble\s+${WITH_UNIT})?`);

function readLines<Item>(
  text: string,
  noun: string,
  sample: string,
  read: (line: string) => Item | null,
): Item[] {
  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length === 0) throw new InputError(`A radio needs at least one ${noun}, such as ${sample}.`);
  return lines.map((line) => {
    const item = read(line);
    if (!item)
      throw new InputError(`${quoted(line)} is not a ${noun}. Write one per line, such as ${sample}.`);
    return item;
  });
}

function showMode({ sensitivityDbm, lora, bitRateBps = 0, preambleS, ...named }: Mode): string {
  const modulation = lora
    ? `SF${lora.spreadingFactor}, ${shiftDecimal(lora.bandwidthHz, -3)} kHz, 4/${lora.codingRate}, preamble ${lora.preambleSymbols}`
    : `${shiftDecimal(bitRateBps, -3)} kbit/s${preambleS ? `, preamble ${shiftDecimal(preambleS, 3)} ms` : ''}`;
  return `${nameOf(named)}: ${sensitivityDbm} dBm, ${modulation}`;
}

/** Radios share a mode by its id, so a name that one of `known` has keeps that id. */
function readMode(line: string, known: readonly Mode[]): Mode | null {
  const [, name, dbm, rest = ''] = MODE.exec(line) ?? [];
  const [lora, plain] = [LORA.exec(rest), PLAIN.exec(rest)];
  if (!lora && !plain) return null;
  const id = known.find((mode) => nameOf(mode).toLowerCase() === name.toLowerCase())?.id;
  const sensitivityDbm = parseQuantity(dbm, 'dBm');
  const mode = { id: id ?? name.toLowerCase().replace(/\s+/g, '-'), name, sensitivityDbm };
  if (plain) {
    const preamble = plain[2] && { preambleS: shiftDecimal(parseQuantity(plain[2], 'ms'), -3) };
    return { ...mode, bitRateBps: shiftDecimal(parseQuantity(plain[1], 'kbit/s'), 3), ...preamble };
  }
  const [, factor, bandwidth, rate, symbols] = lora as string[];
  return {
    ...mode,
    lora: {
      spreadingFactor: Number(factor),
      bandwidthHz: shiftDecimal(parseQuantity(bandwidth, 'kHz'), 3),
      codingRate: Number(rate),
      preambleSymbols: Number(symbols),
    },
  };
}

const bytes = (
  key: 'headerBytes' | 'maxPayloadBytes' | 'ackBytes',
  label: string,
  explanation: string,
): Field<Radio> => numberField<Radio>(key, { label, unit: 'B', explanation });

export const RADIO_FIELDS = {
  name: { ...nameField<Radio>(), label: 'Radio name' },
  rxMa: numberField<Radio>('rxMa', {
    label: 'RX current',
    unit: 'mA',
    explanation: 'The current that the radio draws while it listens.',
  }),
  headerBytes: bytes('headerBytes', 'Header', 'The overhead that is added to the payload of each packet.'),
  maxPayloadBytes: bytes(
    'maxPayloadBytes',
    'Maximum payload',
    'A longer message is split into packets of this size. LoRaWAN splits none.',
  ),
  ackBytes: bytes('ackBytes', 'ACK size', 'The size of an acknowledgement, including its header.'),
  ackWaitS: numberField<Radio>('ackWaitS', {
    label: 'ACK wait',
    unit: 'ms',
    power: -3,
    explanation: 'How long the sender listens after each attempt, before an acknowledgement could begin.',
  }),
};

export const RADIO_LISTS: readonly Field<Radio>[] = [
  {
    label: 'Power steps',
    explanation: 'Write one step per line: the power, and the current that is drawn at that power.',
    rows: 7,
    isList: true,
    show: ({ powers }) => powers.map(({ dbm, mA }) => `${dbm} dBm, ${mA} mA`).join('\n'),
    read(text) {
      const powers = readLines(text, 'power step', '14 dBm, 45 mA', (line) => {
        const found = STEP.exec(line);
        return found && { dbm: parseQuantity(found[1], 'dBm'), mA: parseQuantity(found[2], 'mA') };
      }).sort((a, b) => a.dbm - b.dbm);
      const twice = powers.find(({ dbm }, i) => dbm === powers[i - 1]?.dbm);
      if (twice) throw new InputError(`${twice.dbm} dBm is listed twice.`);
      return { powers };
    },
  },
  {
    label: 'Modes',
    explanation:
      'Write one mode per line: its name, its sensitivity and its modulation. Two radios can use the modes whose names they share.',
    rows: 7,
    isList: true,
    show: ({ modes }) => modes.map(showMode).join('\n'),
    read(text, radio, { radios = [] }) {
      const known = [radio, ...radios].flatMap(({ modes }) => modes);
      const sample =
        '“SF9: -129 dBm, SF9, 125 kHz, 4/5, preamble 8” or “FSK: -110 dBm, 50 kbit/s, preamble 1.3 ms”';
      const modes = readLines(text, 'mode', sample, (line) => readMode(line, known));
      const twice = modes.find(({ id }, i) => modes.findIndex((mode) => mode.id === id) < i);
      if (twice) throw new InputError(`Two modes are called ${quoted(nameOf(twice))}.`);
      return { modes };
    },
  },
];

export const RADIO_SOURCE: Field<Radio> = {
  label: 'Source',
  explanation: 'Where the figures come from. The report quotes it.',
  rows: 3,
  show: ({ source = '' }) => source,
  read: (text) => ({ source: text.trim() || undefined }),
};
