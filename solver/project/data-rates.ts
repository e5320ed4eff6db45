// Which of a radio's modes a LoRaWAN region allows.
import { lorawanRegionOf } from './band-limits';
import type { DataRate, LorawanRegion } from './catalogue/lorawan';
import type { Mode, Radio } from './equipment';
import type { Project } from './schema';

/** A mode is a data rate if its spreading factor and its width match. */
export function dataRateOf({ dataRates }: LorawanRegion, { lora }: Pick<Mode, 'lora'>): DataRate | undefined {
  return dataRates.find(
    ({ spreadingFactor, bandwidthHz }) =>
      spreadingFactor === lora?.spreadingFactor && bandwidthHz === lora.bandwidthHz,
  );
}

/** Without a region, all of the radio's modes are allowed. */
export function allowedModes(project: Pick<Project, 'band'>, { modes }: Radio): Mode[] {
  const region = lorawanRegionOf(project);
  return modes.filter((mode) => !region || dataRateOf(region, mode));
}

/** Some of Meshtastic's presets have a data rate's spreading factor and width, but not LoRaWAN's preamble and coding rate. */
export const isLorawanMode = ({ lora }: Mode): boolean =>
  lora?.codingRate === 5 && lora.preambleSymbols === 8;
