// The limits that hold for packet radios: the file's own, or else its region's, or else the defaults.
import { LORAWAN_REGIONS, type LorawanRegion } from './catalogue/lorawan';
import { MESHTASTIC_REGIONS, type MeshtasticRegion } from './catalogue/meshtastic';
import { DEFAULTS, isLorawan, isMeshtastic, type Project } from './schema';

export interface BandLimits {
  /** Infinity without a limit. */
  readonly maxEirpDbm: number;
  readonly dutyCycle: number;
  readonly channels: number;
  /** Infinity under a protocol unless the file gives one, since the simulation shows what the load costs. */
  readonly maxLoad: number;
}

export function lorawanRegionOf(project: Pick<Project, 'band'>): LorawanRegion | undefined {
  return isLorawan(project) ? LORAWAN_REGIONS.find(({ id }) => id === project.band.region) : undefined;
}

export function meshtasticRegionOf(project: Pick<Project, 'band'>): MeshtasticRegion | undefined {
  return isMeshtastic(project) ? MESHTASTIC_REGIONS.find(({ id }) => id === project.band.region) : undefined;
}

export function bandLimits(project: Pick<Project, 'band'>): BandLimits {
  const { band } = project;
  const region = lorawanRegionOf(project);
  return {
    maxEirpDbm: band.maxEirpDbm ?? region?.maxEirpDbm ?? Infinity,
    dutyCycle: band.dutyCycle ?? (region ?? meshtasticRegionOf(project))?.dutyCycle ?? DEFAULTS.dutyCycle,
    channels: isMeshtastic(project) ? 1 : (band.channels ?? region?.channels ?? DEFAULTS.channels),
    maxLoad: band.maxLoad ?? (isLorawan(project) || isMeshtastic(project) ? Infinity : DEFAULTS.maxLoad),
  };
}
