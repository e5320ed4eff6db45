// A site's loss, its bearing, and what its row says of its antenna.
import { notABearing, notASiteLoss } from '../../presentation/antenna-fields';
import { placementCalled } from '../../project/catalogue/placements';
import type { Changes } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { nameOf } from '../../project/lookup';
import type { DeviceType } from '../../project/schema';
import { compassDeg } from '../../text/compass';
import { InputError, quoted } from '../../text/input-error';
import { formatDb } from '../../text/units';
import { ANTENNA_KEYS } from '../antenna-headings';
import type { RowReader } from './row-reader';

const isWord = (text = ''): boolean => /^\D+$/.test(text);

export function readSiteLoss(reader: RowReader, carrierHz: number): number | undefined {
  if (!isWord(reader.text('lossDb'))) return reader.number('lossDb', RANGES.lossDb);
  return reader.read('lossDb', (text) => {
    const placement = placementCalled(text, carrierHz);
    if (!placement) throw notASiteLoss(text);
    const { name, lossDb, source } = placement;
    if (lossDb > 0)
      reader.notes.add(
        `The placement ${quoted(name)} was given a site loss of ${formatDb(lossDb)}. ${source}`,
      );
    return lossDb || undefined;
  });
}

/** Lists have several ways to say so. */
const saysOmni = (reader: RowReader): boolean =>
  /^(omni.*|(0|360)([.,]0*)? ?(°|deg\w*)?)$/i.test(reader.text('beamDeg') ?? '');

/** Only the values that the row gives and that can be read. */
export function readAntenna(reader: RowReader): Changes<DeviceType> {
  const changes: Changes<DeviceType> = {};
  for (const key of ANTENNA_KEYS) {
    const isOmni = key === 'beamDeg' && saysOmni(reader);
    const value = isOmni ? undefined : reader.optional(() => reader.number(key, RANGES[key]));
    if (isOmni || value !== undefined) Object.assign(changes, { [key]: value });
  }
  return changes;
}

/** `type` is the site's, with what its row says of the antenna. */
export function readBearing(reader: RowReader, type: DeviceType): number | undefined {
  const text = reader.text('bearingDeg');
  if (text === undefined || saysOmni(reader) || /^omni/i.test(text)) return undefined;
  if (type.beamDeg === undefined)
    throw new InputError(
      `Its bearing ${quoted(text)} cannot be used, because the type ${quoted(nameOf(type))} has an omnidirectional antenna. Give the site a value in a column "Beamwidth", or give that type a beamwidth.`,
    );
  if (!isWord(text)) return reader.number('bearingDeg', RANGES.bearingDeg);
  return reader.read('bearingDeg', () => {
    const bearingDeg = compassDeg(text);
    if (bearingDeg === undefined) throw notABearing(text);
    return bearingDeg;
  });
}
