export const LIMITS = {
  links: 100_000,
  devices: 200_000,
  rounds: 16,
  fileBytes: 200_000_000,
  profilePoints: 2000,
  /** Devices and links in a PDF: some 400 pages. */
  printedItems: 10_000,
  imageBytes: 20_000_000,
  /** Of lists and objects inside one another. */
  nesting: 64,
  /** The rest bound the memory of a file that is dense rather than long. In JSON: entries of one list or object. */
  entries: 1_000_000,
  /** In JSON: lists and objects in all. */
  containers: 5_000_000,
  /** In XML. */
  elements: 10_000_000,
  /** Of a table, with the empty ones. Twice what a spreadsheet holds. */
  lines: 2_100_000,
  cells: 40_000_000,
} as const;

export interface Range {
  readonly min: number;
  readonly max: number;
  readonly whole?: boolean;
}

/** What each number may be, in the file's unit. Wide for any radio, yet narrow enough that no figure overflows. */
export const RANGES = {
  bandwidthHz: { min: 1, max: 1e12 },
  carrierHz: { min: 1e3, max: 1e13 },
  noiseDbmPerHz: { min: -250, max: 0 },
  subcarriers: { min: 1, max: 1e9, whole: true },
  exponent: { min: 1, max: 10 },
  offsetDb: { min: -200, max: 200 },
  locationPercent: { min: 0.1, max: 99.9 },
  fadeMarginDb: { min: 0, max: 100 },
  groundM: { min: -1000, max: 9000 },
  messageBits: { min: 1, max: 1e12 },
  messages: { min: 1, max: 1e18 },
  mgoSlack: { min: 0, max: 1 },
  bitsPerSymbol: { min: 0.001, max: 32 },
  snrDb: { min: -100, max: 200 },
  errorRate: { min: 0, max: 1 },
  packetBits: { min: 1, max: 1e9, whole: true },
  codeRate: { min: 0.0001, max: 1 },
  g: { min: 1e-60, max: 1e60 },
  d: { min: 1, max: 100 },
  maxPowerDbm: { min: -100, max: 100 },
  amplifierEfficiency: { min: 0.001, max: 1 },
  txCircuitW: { min: 0, max: 1e6 },
  rxCircuitW: { min: 0, max: 1e6 },
  idleW: { min: 0, max: 1e6 },
  batteryMah: { min: 0, max: 1e12 },
  batteryVolts: { min: 0, max: 1e4 },
  antennaGainDbi: { min: -100, max: 100 },
  noiseFigureDb: { min: 0, max: 100 },
  heightM: { min: -1e4, max: 1e6 },
  lat: { min: -90, max: 90 },
  lon: { min: -180, max: 180 },
  charge: { min: 0, max: 1 },
  maxRounds: { min: 1, max: LIMITS.rounds, whole: true },
  minGoodputBps: { min: 1e-6, max: 1e13 },
  offeredBps: { min: 0, max: 1e13 },
  weight: { min: 1e-6, max: 1e6 },
  pathLossDb: { min: 0, max: 500 },
  extraLossDb: { min: -100, max: 500 },
  seed: { min: 0, max: 2 ** 32 - 1, whole: true },
  pixel: { min: 0, max: 1e6 },
  distanceM: { min: 0.01, max: 1e6 },
  rotationDeg: { min: -360, max: 360 },
} as const satisfies Record<string, Range>;

export function isInRange(value: unknown, { min, max, whole }: Range): value is number {
  return typeof value === 'number' && value >= min && value <= max && (!whole || Number.isInteger(value));
}

function plain(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e7)) return value.toExponential().replace('+', '');
  return String(Number(value.toPrecision(10)));
}

export function describeRange({ min, max, whole }: Range): string {
  return `${whole ? 'a whole number' : 'a number'} from ${plain(min)} to ${plain(max)}`;
}
