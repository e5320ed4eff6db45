// The Region picker, and the offer of LoRaWAN to a plan that has its radios without its rules.
import { bandLimits, lorawanRegionOf } from '../project/band-limits';
import { isWide, LORAWAN_REGIONS, type LorawanRegion } from '../project/catalogue/lorawan';
import { LORAWAN_WITHIN, regionOf, REGIONS } from '../project/catalogue/regions';
import { setRegion, subBandEirpDbm } from '../project/edits/region';
import { isLorawan, type Project, sharesBand } from '../project/schema';
import { shiftDecimal } from '../text/numbers';
import { plural } from '../text/units';
import type { Option, Picker } from './field';

export const LORAWAN_OPTIONS: readonly Option[] = LORAWAN_REGIONS.map(({ id, name }) => ({
  id,
  name: `${id}, ${name}`,
  group: 'LoRaWAN',
}));

const around = (carrierHz: number): typeof REGIONS =>
  REGIONS.filter(({ fromHz, toHz }) => fromHz <= carrierHz && carrierHz <= toHz);

const pickedRegion = (project: Project): string | undefined =>
  (isLorawan(project) ? lorawanRegionOf(project) : regionOf(project.band))?.id;

/** Those that the uplink channels of 125 kHz carry, with any limit on their time. */
export function describeDataRates({ dataRates, dwellS }: LorawanRegion): string {
  const narrow = dataRates.filter((rate) => !isWide(rate));
  return `DR${narrow[0].index} to DR${narrow[narrow.length - 1].index} at 125 kHz${dwellS ? ` and at most ${1000 * dwellS} ms a packet` : ''}`;
}

function lorawanNote(project: Project): string {
  const region = lorawanRegionOf(project);
  if (!region) return 'Without a region, the radios’ own modes and power steps hold.';
  const { channels, maxEirpDbm } = bandLimits(project);
  const { subBand, carrierHz } = region;
  return [
    `LoRaWAN on ${plural(channels, 'channel')}, with ${describeDataRates(region)}.`,
    subBand &&
      maxEirpDbm === subBandEirpDbm(region) &&
      `The EIRP limit is set to ${maxEirpDbm} dBm, since LoRaMac-node holds a device to power index ${subBand.firstPowerIndex} on fewer than ${subBand.channels} channels.`,
    project.band.carrierHz !== carrierHz && `The region’s own carrier is ${shiftDecimal(carrierHz, -6)} MHz.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function limitsNote({ band }: Project): string {
  return (
    regionOf(band)?.source ??
    (around(band.carrierHz).length > 0
      ? 'No listed region has these limits at this carrier. Check them against your country’s rules.'
      : 'This carrier lies in no listed region, and may require a licence.')
  );
}

export const REGION: Picker<Project> = {
  label: 'Region',
  explanation:
    'The region sets the carrier, the EIRP limit and the duty cycle. One of LoRaWAN’s also sets the channels, the data rates and the power steps. Check them against your own country’s rules.',
  options([project]) {
    const own = { id: '', name: isLorawan(project) ? 'LoRaWAN without a region' : 'Your own limits' };
    return [...(pickedRegion(project) ? [] : [own]), ...LORAWAN_OPTIONS, ...REGIONS];
  },
  picked: (project) => pickedRegion(project) ?? '',
  pick: (id, project) => setRegion(project, id),
  note: (project) => (isLorawan(project) ? lorawanNote(project) : limitsNote(project)),
};

export interface LorawanOffer {
  readonly region: string;
  /** It has no full stop, so that each place can add how to take the offer. */
  readonly reason: string;
  readonly label: string;
}

/** For a plan without a protocol whose devices all have the catalogue's LoRaWAN radios, edited or not, on a band that LoRaWAN uses. */
export function lorawanOffer(project: Project): LorawanOffer | undefined {
  if (sharesBand(project) || isLorawan(project)) return undefined;
  const { band, devices, deviceTypes } = project;
  const used = new Set(devices.map(({ type }) => type));
  const types = deviceTypes.filter(({ id }) => used.size === 0 || used.has(id));
  if (types.length === 0 || !types.every(({ radio }) => radio?.includes('-lorawan'))) return undefined;
  const known = regionOf(band);
  const [region] = (known ? [known] : around(band.carrierHz)).flatMap(({ id, group }) =>
    group === 'Europe' ? 'EU868' : (LORAWAN_WITHIN[id] ?? []),
  );
  if (!region) return undefined;
  return {
    region,
    reason: 'This plan has LoRaWAN radios, but is not held to LoRaWAN’s data rates, power steps and channels',
    label: `Use LoRaWAN ${region}`,
  };
}
