// A refusal names a field as the file has it, such as links[0].mode. The window names it as the user knows it.
import { InputError, quoted } from '../text/input-error';
import { isRecord, FieldRefusal } from './refusals';

/** "spreadingFactor" gives "spreading factor", and "bandwidthHz" gives "bandwidth, in Hz,". */
function inWords(key: string): string {
  const [, name, unit] = /^(.+?)(Hz|Dbm|Dbi|Db|Bps|Mah|Ma|Mc|Deg|[WMS])?$/.exec(key) as RegExpExecArray;
  const words = NAMES[name] ?? name.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return unit ? `${words}, in ${UNITS[unit] ?? unit},` : words;
}

const NAMES: Readonly<Record<string, string>> = {
  dbm: 'power, in dBm,',
  mA: 'current, in mA,',
  powers: 'power steps',
  g: 'fitted factor g of a round',
  d: 'fitted slope d of a round',
  lat: 'latitude',
  lon: 'longitude',
  rings: 'outline',
  via: 'route',
  from: 'sender',
  to: 'receiver',
  batteryVolts: 'battery voltage',
};

const UNITS: Readonly<Record<string, string>> = {
  Dbm: 'dBm',
  Dbi: 'dBi',
  Db: 'dB',
  Bps: 'bit/s',
  Mah: 'mAh',
  Ma: 'mA',
  Mc: 'mC',
  Deg: 'degrees',
  M: 'm',
  S: 's',
};

/** The last entry of a list on the path, by its name or its number, and the last field of that. */
function subjectOf(root: unknown, { path }: FieldRefusal): string {
  let [value, owner, field] = [root, '', ''];
  for (const key of path) {
    value = (value as Record<PropertyKey, unknown> | undefined)?.[key];
    if (typeof key !== 'number') field = inWords(String(key));
    else if (isRecord(value)) {
      const noun = field.replace(/s$/, '');
      [owner, field] = [value.name ? `the ${noun} ${quoted(value.name)}` : `${noun} ${key + 1}`, ''];
    }
  }
  const subject = [field && `the ${field}`, owner].filter(Boolean).join(' of ');
  return subject.replace(/, (in \S+), of (.*)$/, ' of $2, $1,').replace(/^./, (first) => first.toUpperCase());
}

/** Runs `check`, which looks at `root`, and throws its refusal in words that need no knowledge of the file. */
export function inPlainWords(root: unknown, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof FieldRefusal)) throw error;
    throw new InputError(error.plain ?? `${subjectOf(root, error)} ${error.reason}.`, { cause: error });
  }
}
