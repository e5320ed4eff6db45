// A value with whichever unit of its kind people type, in the unit that a field shows.
import { InputError, quoted } from './input-error';
import { halfWidth, parseNumber, shiftDecimal } from './numbers';
import { parseBytes, parseInterval, parseTraffic } from './traffic-text';
import { DAY_S, dbmToW, wToDbm } from './units';

interface Kind {
  /** Follows "is no". */
  readonly wanted: string;
  /** The size of each unit that a field may show. */
  readonly shown: Readonly<Record<string, number>>;
  /** In the unit whose size is 1. NaN if `text` is not of this kind. */
  read(text: string, volts?: number): number;
}

const LONGEST = 100;
const PARTS = /^(.*\d\.?) ?(\D*)$/;

/** Spelt as the patterns below have it: in lower case, with one µ, one kind of prime, and no plural or full stop. */
const spelt = (unit: string): string =>
  unit
    .toLowerCase()
    .replace(/^(?:[uμ]|micro)/, 'µ')
    .replace(/^milli/, 'm')
    .replace(/^centi/, 'c')
    .replace(/^kilo/, 'k')
    .replace(/^mega/, 'm')
    .replace(/^giga/, 'g')
    .replace(/[″”]|''/, '"')
    .replace(/[′’]/, "'")
    .replace(/(?<=[a-z]{2})s?\.?$/, '');

/** A factor, or the way from a unit's value. `volts` is NaN where none are known. */
type Scale = number | ((value: number, volts: number) => number);
type Units = readonly (readonly [name: RegExp, scale: Scale])[];

function among(units: Units): Kind['read'] {
  return (text, volts = NaN) => {
    const [, digits, unit = ''] = PARTS.exec(text) ?? [];
    const scale = units.find(([name]) => name.test(spelt(unit)))?.[1];
    if (scale === undefined || !digits) return NaN;
    return typeof scale === 'number' ? scale * parseNumber(digits) : scale(parseNumber(digits), volts);
  };
}

/** A unit under each of `prefixes`. Nobody here means megawatts, or millihertz. */
function prefixed(name: string, prefixes: Record<string, number>, scale: Scale = 1): Units {
  return Object.entries({ '': 0, ...prefixes }).map(([prefix, power]) => [
    new RegExp(`^${prefix}(?:${name})$`),
    (value, volts) =>
      typeof scale === 'number'
        ? scale * shiftDecimal(value, power)
        : scale(shiftDecimal(value, power), volts),
  ]);
}

const SMALL = { n: -9, µ: -6, m: -3, k: 3 };
const AMPS = 'a|amp|ampere';

const coulombs = among([
  ...prefixed('c|coulomb', SMALL),
  ...prefixed('a[ ·]?h', SMALL, 3600),
  ...prefixed('wh', SMALL, (wattHours, volts) => (3600 * wattHours) / volts),
]);

const metres = among([
  ...prefixed('m|meter|metre', { m: -3, c: -2, k: 3 }),
  [/^(ft|foot|feet|')$/, 0.3048],
  [/^(in|inch|inche|")$/, 0.0254],
  [/^(yd|yard)$/, 0.9144],
  [/^(mi|mile)$/, 1609.344],
]);

const watts = among([
  ...prefixed('w|watt', SMALL),
  ...prefixed(AMPS, SMALL, (amps, volts) => amps * volts),
  [/^dbm$/, dbmToW],
  [/^dbw$/, (dbw) => dbmToW(dbw + 30)],
]);

/** The readers of traffic refuse 0, which is a value like any other here, and have examples of their own. */
const zeroOr =
  (read: (text: string) => number): Kind['read'] =>
  (text) =>
    /^0(?:[.,]0*)? ?[a-z]\D*$/i.test(text) ? 0 * read(text.replace('0', '1')) : read(text);

const KINDS: readonly Kind[] = [
  {
    wanted: 'a frequency, such as 125 kHz or 2.4 GHz',
    shown: { Hz: 1, kHz: 1e3, MHz: 1e6 },
    read: among([...prefixed('hz|hertz', { k: 3, m: 6, g: 9 }), [/^k$/, 1e3]]),
  },
  {
    wanted: 'a length, such as 1.5 m or 30 ft',
    shown: { m: 1, km: 1e3 },
    read(text) {
      const [, feet, inches] = /^(\d+) ?(?:['′’]|ft\.?|feet) ?(\d\D*|\d\d\D*)$/i.exec(text) ?? [];
      return feet
        ? metres(`${feet} ft`) + metres(/\d$/.test(inches) ? `${inches} in` : inches)
        : metres(text);
    },
  },
  { wanted: 'a power, such as 100 mW or 20 dBm', shown: { W: 1, mW: 1e-3 }, read: watts },
  {
    wanted: 'a transmit power, such as 100 mW or 20 dBm',
    shown: { dBm: 1 },
    read: (text) =>
      /db[mw]$/i.test(text)
        ? among([
            [/^dbm$/, 1],
            [/^dbw$/, (dbw) => dbw + 30],
          ])(text)
        : Number(wToDbm(watts(text)).toFixed(4)),
  },
  { wanted: 'a current, such as 15 µA or 5 mA', shown: { mA: 1e-3 }, read: among(prefixed(AMPS, SMALL)) },
  {
    wanted: 'a charge, such as 2.6 Ah or 10 mC',
    shown: { mAh: 3.6, mC: 1e-3 },
    // The s of mAs is no plural.
    read: (text, volts) => coulombs(text.replace(/a[ ·]?s$/i, 'C'), volts),
  },
  { wanted: 'a voltage, such as 3.7 V', shown: { V: 1 }, read: among(prefixed('v|volt', { m: -3 })) },
  {
    wanted: 'a gain, such as 5 dBi or 3 dBd',
    shown: { dBi: 1 },
    // A half-wave dipole has 2.15 dBi.
    read: among([
      [/^dbi?$/, 1],
      [/^dbd$/, (dbd) => dbd + 2.15],
    ]),
  },
  { wanted: 'an angle, such as 60°', shown: { '°': 1 }, read: among([[/^(°|º|deg|degree)$/, 1]]) },
  {
    wanted: 'a percentage, such as 1%',
    shown: { '%': 1 },
    read: among([
      [/^(%|per ?cent)$/, 1],
      [/^‰$/, 0.1],
    ]),
  },
  {
    wanted: 'a rate of loss, such as 3% a year or 2% a month',
    shown: { '% a year': 1 },
    read: among([
      [/^% ?((a |per |\/ ?)(y|yr|year))?$/, 1],
      [/^% ?(a |per |\/ ?)(mo|month)$/, 12],
    ]),
  },
  {
    wanted: 'a time, such as 30 s or 10 min',
    shown: { ms: 1e-3, s: 1, days: DAY_S, years: 365 * DAY_S },
    read: zeroOr(parseInterval),
  },
  { wanted: 'a size, such as 40 bytes', shown: { bit: 1 / 8, B: 1 }, read: zeroOr(parseBytes) },
  {
    wanted: 'a bit rate, such as 16 kbit/s',
    shown: { 'bit/s': 1, 'kbit/s': 1e3 },
    read: zeroOr((text) => {
      const { bytes, intervalS } = parseTraffic(text);
      return (8 * bytes) / intervalS;
    }),
  },
];

/** In `unit`, which is also what a bare number is in. With `volts`, a current may stand for a power, and an energy for a charge. */
export function parseQuantity(text: string, unit = '', volts?: number): number {
  const typed = halfWidth(text).replace(/\s+/g, ' ').trim();
  if (typed.length > LONGEST) throw new InputError(`${quoted(typed)} is too long to be a number.`);
  const [, digits = '', given = ''] = PARTS.exec(typed) ?? [];
  const isPlain = !/[^\d\s.,'’_eE+−–-]/.test(digits) && !/^\d+['’] ?\d\d?$/.test(digits);
  const kind = KINDS.find(({ shown }) => unit in shown);
  // In sizes and rates, b and B differ.
  const isOwn = given === '' || given === unit || (!kind && given.toLowerCase() === unit.toLowerCase());
  if (digits && isOwn && (isPlain || !kind)) return parseNumber(digits);
  if (!kind || !digits) return parseNumber(typed);
  const value = kind.read(typed, volts) / kind.shown[unit];
  if (!Number.isFinite(value)) throw new InputError(`${quoted(typed)} is not ${kind.wanted}.`);
  return Number(value.toPrecision(12));
}
