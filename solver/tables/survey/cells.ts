// The positions and the level in one row of a survey.
import { parseAngle } from '../../ground/coordinates/angle';
import { RANGES } from '../../project/limits';
import type { LatLon } from '../../propagation/geodesy';
import { quoted } from '../../text/input-error';
import { parseNumber, shiftDecimal } from '../../text/numbers';
import { isInRange } from '../../text/range';
import { formatHertz, listInWords, plural, ratioToDb } from '../../text/units';
import { decimalsIn } from '../coordinates';
import { isMirrored } from '../headings';
import type { Row } from '../table';
import { columnsOf, type SurveyColumns, type SurveyTable, textIn } from './columns';
import { otherLevels } from './headings';

/** A LoRa chip's SNR levels off above this, and then says nothing of the level. */
const MOST_SNR_DB = 5;
const NOISE_FIGURE_DB = 6;
/** The SX1276 hears down to -148 dBm, and its SNR register ends at -32 dB. Loggers write less for a packet that was lost. */
const [LEAST_RSSI_DBM, LEAST_SNR_DB] = [-150, -32];

function angleReader(
  table: SurveyTable,
  column: number,
  axis: 'lat' | 'lon',
): (row: Row) => number | undefined {
  const heading = table.header[column] ?? '';
  // The S of "Lat (°S)" is south, but that of "S_Lat" is the sender.
  const sign = /[(°[]/.test(heading) && isMirrored(heading, axis) ? -1 : 1;
  const decimals = decimalsIn(heading);
  return (row) => {
    const text = textIn(row, column);
    if (text === undefined) return undefined;
    const isScaled = decimals && /^-?\d{4,10}$/.test(text);
    const degrees = parseAngle(
      isScaled ? shiftDecimal(Number(text), -decimals).toFixed(decimals) : text,
      axis,
    );
    return /^[\d.,]+$/.test(text) ? sign * degrees : degrees;
  };
}

/** A receiver without a fix logs 0, 0, which is no position. */
export function positionReader(
  table: SurveyTable,
  lat: number,
  lon: number,
): (row: Row) => LatLon | undefined {
  const readers = [angleReader(table, lat, 'lat'), angleReader(table, lon, 'lon')];
  return (row) => {
    const [lat, lon] = readers.map((read) => read(row));
    return lat === undefined || lon === undefined || (lat === 0 && lon === 0) ? undefined : { lat, lon };
  };
}

/**
 * Meshtastic blurs a position by keeping only the first 10 to 19 bits of its ten-millionths of a degree, and sends the
 * middle of that cell. This gives the side of the cell in degrees, if the position is such a middle to six decimals.
 * A true fix is one by chance twice in a million times, and hardly ever of the coarser grids, so the finer ones count only
 * in a file that is known to be Meshtastic's.
 */
export function blurDeg({ lat, lon }: LatLon, isMeshtastic: boolean): number | undefined {
  for (let bits = 10; bits <= (isMeshtastic ? 19 : 16); bits++) {
    const side = 2 ** (32 - bits);
    const isMiddle = (degrees: number): boolean =>
      Math.abs((Math.abs(1e7 * degrees) % side) - side / 2) < 5.5;
    if (isMiddle(lat) && isMiddle(lon)) return side / 1e7;
  }
  return undefined;
}

export const blurredTo = (sideDeg: number): string =>
  `blurred to a grid of ${Number(sideDeg.toPrecision(2))}°`;

/** No level or SNR runs into thousands, so a comma is a decimal mark. */
function numberIn(row: Row, column: number): number | undefined {
  const text = textIn(row, column)?.replace(/\s*dBm?$/i, '');
  return text === undefined ? undefined : parseNumber(text, text.includes(',') ? 'decimal' : 'thousands');
}

/** Reads the level of each row, and can then say what it assumed. */
export class Levels {
  private readonly columns: SurveyColumns;
  private readonly noiseDbm: number;
  private snrAloneCount = 0;
  /** Of the rows that have both an RSSI and a negative SNR. */
  underNoiseCount = 0;

  /** With `isSnrIncluded`, the receiver's driver has added a negative SNR to the RSSI already. */
  constructor(
    private readonly table: SurveyTable,
    private readonly bandwidthHz: number,
    private readonly isSnrIncluded = false,
  ) {
    this.columns = columnsOf(table);
    this.noiseDbm = -174 + ratioToDb(bandwidthHz) + NOISE_FIGURE_DB;
  }

  /** In dBm, or what the row has in its place. */
  of(row: Row): number | string {
    // Meshtastic writes 0 for what it did not measure.
    const [rssiDbm, snrDb = 0] = [numberIn(row, this.columns.rssi), numberIn(row, this.columns.snr)];
    if (!rssiDbm && !snrDb) return 'no level';
    // The levels that a project holds include the SNR.
    if (rssiDbm && rssiDbm < LEAST_RSSI_DBM && this.table.origin !== 'project')
      return `an RSSI under ${LEAST_RSSI_DBM} dBm, which is too weak to be heard`;
    if (snrDb < LEAST_SNR_DB) return `an SNR under ${LEAST_SNR_DB} dB, which is too weak to be heard`;
    if (!rssiDbm && snrDb > MOST_SNR_DB)
      return `only an SNR above ${MOST_SNR_DB} dB, which says nothing of the level`;
    // Under the noise, the RSSI is the noise's.
    const levelDbm = rssiDbm
      ? rssiDbm + (this.isSnrIncluded ? 0 : Math.min(0, snrDb))
      : this.noiseDbm + snrDb;
    if (!isInRange(levelDbm, RANGES.levelDbm)) return 'a level that is not in dBm, or lacks its minus sign';
    if (!rssiDbm) this.snrAloneCount++;
    else if (snrDb < 0) this.underNoiseCount++;
    return Number(levelDbm.toFixed(2));
  }

  notes(): string[] {
    const { table, columns, snrAloneCount, underNoiseCount } = this;
    const others = otherLevels(table).map(quoted);
    const taken = table.header[columns.rssi] ?? table.header[columns.snr];
    const rows = plural(underNoiseCount, 'row');
    return [
      others.length > 0 && `The level is taken from ${quoted(taken)}, and not from ${listInWords(others)}.`,
      underNoiseCount > 0 &&
        (this.isSnrIncluded
          ? `The RSSI is taken to include the SNR, which is negative in ${rows}.`
          : `${quoted(table.header[columns.snr])} is added to ${quoted(taken)} where it is negative, in ${rows}. That is wrong if the receiver has added it already, as Semtech’s and RadioLib’s drivers for the SX1276 do.`),
      snrAloneCount > 0 &&
        `${plural(snrAloneCount, 'level is', 'levels are')} worked out from the SNR alone, over a noise of ${this.noiseDbm.toFixed(1)} dBm in ${formatHertz(this.bandwidthHz)}. Where there is more noise, they are too low.`,
    ].filter((note) => note !== false);
  }
}
