import { groupReadings } from '../../presentation/flow-fields';
import { parseJson } from '../../project/json';
import { LIMITS, RANGES } from '../../project/limits';
import { nameOf } from '../../project/lookup';
import type { Device, Flow } from '../../project/schema';
import { accepts, InputError, quoted } from '../../text/input-error';
import { describeRange, isInRange } from '../../text/range';
import { type Amount, parseBytes, parseInterval, parseTraffic } from '../../text/traffic-text';
import { formatCount } from '../../text/units';
import { isSheet } from '../carried';
import { packetCalled } from '../mesh-columns';
import { GATEWAY_WORDS } from '../traffic-columns';
import type { AmountRole } from '../traffic-headings';
import type { Groups } from './groups';
import type { RowReader } from './row-reader';

/** Throws if no site, or more than one, has that id or name. */
type FindSite = (name: string) => Device;

const CLOCK = /^(\d+):([0-5]\d):([0-5]\d)$/;

function checked(key: keyof Amount, value: number, text: string): number {
  if (isInRange(value, RANGES[key])) return value;
  const what = key === 'bytes' ? 'bytes' : 'seconds';
  throw new InputError(`${quoted(text)} must come to ${describeRange(RANGES[key])} ${what}.`);
}

function amountOf(reader: RowReader): Amount {
  const read = <Value>(role: AmountRole, parse: (text: string) => Value): Value | undefined =>
    reader.read(role, (text, column) =>
      parse(reader.withUnit(text.replace(CLOCK, '$1 h $2 min $3 s'), column, role)),
    );
  const part = (key: keyof Amount, parse: (text: string) => number): number | undefined =>
    // Typed amounts are rounded to 15 digits, and our own must come back as they were.
    reader.table.isOwn && reader.table.header.includes(key) && /^[\d.]+$/.test(reader.text(key) ?? '')
      ? reader.read(key, (text, column) => checked(key, reader.plain(text, column), text))
      : read(key, (text) => checked(key, parse(text), text));
  const whole = read('traffic', (text) => {
    const { bytes, intervalS } = parseTraffic(text);
    return { bytes: checked('bytes', bytes, text), intervalS: checked('intervalS', intervalS, text) };
  });
  if (whole) return whole;
  const [bytes, intervalS] = [part('bytes', parseBytes), part('intervalS', parseInterval)];
  if (bytes !== undefined && intervalS !== undefined) return { bytes, intervalS };
  const lacking = bytes !== undefined ? 'interval' : intervalS !== undefined ? 'message size' : 'traffic';
  throw new InputError(`Its ${lacking} is missing.`);
}

/** Our own exports write a JSON list, since an id may hold any mark. People write "A > B" or "A, B". */
function namesIn(text: string, find: FindSite): string[] {
  const list = /^\[\s*["\]]/.test(text) ? parseJson(text) : undefined;
  const names = Array.isArray(list)
    ? list.map(String)
    : accepts(() => find(text))
      ? [text]
      : text
          .split(/->|[>→,;]/)
          .map((name) => name.trim())
          .filter(Boolean);
  if (names.length >= LIMITS.hops)
    throw new InputError(`A route has at most ${formatCount(LIMITS.hops)} hops.`);
  return names;
}

/** A site that is called "Gateway" or "Everyone" is meant before any gateway or group is. Neither stands for any gateway. */
function receiverOf(reader: RowReader, find: FindSite, groups: Groups): { to?: Device; group?: string } {
  const [name, group] = [reader.text('to'), reader.text('group')];
  const isOwnPacket = !reader.table.isOwn && packetCalled(reader.text('packet') ?? '');
  if ((name ?? group) === undefined && isOwnPacket) return { group: groups.meant('*') };
  const { table } = reader;
  const exported = isSheet(table) ? table.plan?.groups : undefined;
  if (name === undefined)
    return {
      group: reader.read('group', (text) =>
        exported ? groups.meantAmong(exported, text) : groups.meant(text, table.isOwn),
      ),
    };
  const isSite = accepts(() => find(name));
  const called = groupReadings(name).find((own) => groups.knows(own));
  const receiver =
    !isSite && called !== undefined
      ? { group: groups.meant(called) }
      : { to: !isSite && GATEWAY_WORDS.test(name) ? undefined : find(name) };
  if (group !== undefined && !(groups.knows(group) && groups.meant(group) === receiver.group))
    reader.ignored.push({
      where: reader.where,
      reason: `A flow has one receiver, so it goes to ${quoted(name)}, and not to its group.`,
    });
  return receiver;
}

/** Where a row's flow runs, and what it carries. */
export function readFlow(reader: RowReader, from: Device, find: FindSite, groups: Groups): Omit<Flow, 'id'> {
  const { to, group } = receiverOf(reader, find, groups);
  if (to === from) throw new InputError('It is a flow from a site to itself.');
  const via = reader.read('via', (text) => {
    const stops = namesIn(text, find).map(find);
    // A whole route names its ends too.
    const between = stops.slice(Number(stops[0] === from), to && stops.at(-1) === to ? -1 : undefined);
    const twice = [from, ...between, to].find((stop, i, all) => all.indexOf(stop) < i);
    if (twice) throw new InputError(`It passes ${quoted(nameOf(twice))} twice, so it would run in a loop.`);
    return between.map(({ id }) => id);
  });
  return { from: from.id, to: to?.id, group, ...amountOf(reader), via };
}
