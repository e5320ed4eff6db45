const KINDS = [Float64Array, Uint32Array, Int32Array, Uint16Array, Uint8Array];
type Column = Float64Array | Uint32Array | Int32Array | Uint16Array | Uint8Array;

/** The stretch `from` up to `to` of a column lies at byte `at` of the buffer. */
type Place = Record<'order' | 'kind' | 'length' | 'from' | 'to' | 'at', number>;

/**
 * Plain data whose typed arrays have been moved into one buffer. Between a worker and the page, a value is copied
 * four times, and each copy takes the whole buffer behind every view: this way there is only one.
 */
export interface Packed<Value> {
  readonly outline: unknown;
  readonly buffer: ArrayBuffer;
  /** Never set: it carries the type. */
  readonly value?: Value;
}

/** A copy of `value` in which `swap` has replaced what it returns something for. */
function mapped(value: unknown, swap: (part: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const entries = (): [string, unknown][] =>
    Object.entries(value).map(([key, part]) => [key, mapped(part, swap)]);
  return (
    swap(value) ??
    (Array.isArray(value) ? value.map((part) => mapped(part, swap)) : Object.fromEntries(entries()))
  );
}

/** The arrays of the last value that crossed, in order. Of one that has a like there, only the stretch that differs is sent. */
export type SentColumns = Column[];

function changedStretch(now: Column, before?: Column): [from: number, to: number] {
  let [from, to] = [0, now.length];
  if (before?.constructor !== now.constructor || before.length !== to) return [from, to];
  if (before === now) return [0, 0];
  while (from < to && Object.is(now[from], before[from])) from++;
  while (from < to && Object.is(now[to - 1], before[to - 1])) to--;
  return [from, to];
}

/** Both ends keep their `columns` in step, and neither may change an array afterwards. */
export function pack<Value>(value: Value, columns: SentColumns = []): Packed<Value> {
  /** One that several results share is packed once. */
  const places = new Map<Column, Place>();
  let size = 0;
  const outline = mapped(value, (part) => {
    const kind = KINDS.findIndex((Kind) => part instanceof Kind);
    if (kind < 0) return undefined;
    const column = part as Column;
    if (!places.has(column)) {
      const [from, to] = changedStretch(column, columns[places.size]);
      places.set(column, { order: places.size, kind, length: column.length, from, to, at: size });
      size += 8 * Math.ceil(((to - from) * column.BYTES_PER_ELEMENT) / 8);
    }
    return { packedAt: places.get(column) };
  });
  const buffer = new ArrayBuffer(size);
  for (const [column, { kind, from, to, at }] of places)
    new KINDS[kind](buffer, at, to - from).set(column.subarray(from, to));
  columns.splice(0, Infinity, ...places.keys());
  return { outline, buffer };
}

export function unpack<Value>({ outline, buffer }: Packed<Value>, columns: SentColumns = []): Value {
  const before = columns.splice(0);
  const restored = ({ order, kind, length, from, to, at }: Place): Column => {
    const sent = new KINDS[kind](buffer, at, to - from);
    if (sent.length === length) return sent;
    if (sent.length === 0) return before[order];
    const column = before[order].slice();
    column.set(sent, from);
    return column;
  };
  return mapped(outline, (part) => {
    if (!('packedAt' in part)) return undefined;
    const place = part.packedAt as Place;
    return (columns[place.order] ??= restored(place));
  }) as Value;
}
