// The Region picker, and the offer of a protocol to a plan that has its radios without its rules.
import { bandLimits, lorawanRegionOf, meshtasticRegionOf } from '../project/band-limits';
import { isWide, LORAWAN_REGIONS, type LorawanRegion } from '../project/catalogue/lorawan';
import { MESHTASTIC_REGIONS } from '../project/catalogue/meshtastic';
import { LORAWAN_WITHIN, MESHTASTIC_WITHIN, regionOf, REGIONS } from '../project/catalogue/regions';
import { meshRegionId, setRegion, subBandEirpDbm } from '../project/edits/region';
import { isLorawan, isMeshtastic, type Project, sharesBand } from '../project/schema';
import { shiftDecimal } from '../text/numbers';
import { formatLimit, plural } from '../text/units';
import type { Option, Picker } from './field';

export const LORAWAN_OPTIONS: readonly Option[] = LORAWAN_REGIONS.map(({ id, name }) => ({
  id,
  name: `${id}, ${name}`,
  group: 'LoRaWAN',
}));

const MESHTASTIC_OPTIONS: readonly Option[] = MESHTASTIC_REGIONS.map(({ id, fromHz, toHz }) => ({
  id,
  name: `${id}, ${shiftDecimal(fromHz, -6)}–${shiftDecimal(toHz, -6)} MHz`,
}));

const around = (carrierHz: number): typeof REGIONS =>
  REGIONS.filter(({ fromHz, toHz }) => fromHz <= carrierHz && carrierHz <= toHz);

function pickedRegion(project: Project): string | undefined {
  if (isMeshtastic(project)) return project.band.region && meshRegionId(project.band.region);
  return (isLorawan(project) ? lorawanRegionOf(project) : regionOf(project.band))?.id;
}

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

/** What a mesh's region holds its nodes to, as the end of a sentence. */
export function describeMeshLimits(project: Project): string {
  const { dutyCycle } = bandLimits(project);
  const duty = dutyCycle < 1 ? `a duty cycle of ${formatLimit(dutyCycle)}` : 'no duty cycle limit';
  return `${duty} and at most ${meshtasticRegionOf(project)?.maxPowerDbm} dBm at the antenna connector`;
}

function meshNote(project: Project): string {
  const region = meshtasticRegionOf(project);
  if (!region) return 'Without a region, the radios’ own modes and power steps hold.';
  const { carrierHz } = project.band;
  const isInside = region.fromHz <= carrierHz && carrierHz <= region.toHz;
  return `Meshtastic, with ${describeMeshLimits(project)}. The firmware counts no antenna gain, so check your country’s EIRP limit.${isInside ? '' : ' The carrier lies outside this region.'}`;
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
    'The region sets the carrier, the EIRP limit and the duty cycle. One of LoRaWAN’s also sets the channels, the data rates and the power steps, and one of Meshtastic’s makes the plan a mesh. Check them against your own country’s rules.',
  options([project]) {
    const protocol = isLorawan(project) ? 'LoRaWAN' : isMeshtastic(project) && 'Meshtastic';
    const own = { id: '', name: protocol ? `${protocol} without a region` : 'Your own limits' };
    const meshes = MESHTASTIC_OPTIONS.map(({ id, name }) => ({
      id: meshRegionId(id),
      name,
      group: 'Meshtastic',
    }));
    return [...(pickedRegion(project) ? [] : [own]), ...LORAWAN_OPTIONS, ...meshes, ...REGIONS];
  },
  picked: (project) => pickedRegion(project) ?? '',
  pick: (id, project) => setRegion(project, id),
  note: (project) =>
    (isLorawan(project) ? lorawanNote : isMeshtastic(project) ? meshNote : limitsNote)(project),
};

/** Meshtastic's regions alone, by the firmware's own ids. */
export const MESH_REGION: Picker<Project> = {
  ...REGION,
  explanation: 'The region sets the carrier, the power limit, the duty cycle and which presets there are.',
  options: () => MESHTASTIC_OPTIONS,
  picked: ({ band }) => band.region,
  pick: (id, project) => setRegion(project, meshRegionId(id)),
};

export interface ProtocolOffer {
  readonly region: string;
  /** It has no full stop, so that each place can add how to take the offer. */
  readonly reason: string;
  readonly label: string;
}

const OFFERS = [
  {
    radios: '-lorawan',
    within: LORAWAN_WITHIN,
    inEurope: 'EU868',
    offer: (region: string): ProtocolOffer => ({
      region,
      reason:
        'This plan has LoRaWAN radios, but is not held to LoRaWAN’s data rates, power steps and channels',
      label: `Use LoRaWAN ${region}`,
    }),
  },
  {
    radios: '-meshtastic',
    within: MESHTASTIC_WITHIN,
    inEurope: 'EU_868',
    offer: (region: string): ProtocolOffer => ({
      region: meshRegionId(region),
      reason: 'This plan has Meshtastic radios, but follows fixed routes, while real Meshtastic nodes flood',
      label: `Use Meshtastic ${region}`,
    }),
  },
];

/** For a plan without a protocol whose devices all have the catalogue's radios for one, edited or not, on a band that it uses. */
export function protocolOffer(project: Project): ProtocolOffer | undefined {
  if (sharesBand(project) || project.band.protocol) return undefined;
  const { band, devices, deviceTypes } = project;
  const used = new Set(devices.map(({ type }) => type));
  const types = deviceTypes.filter(({ id }) => used.size === 0 || used.has(id));
  const protocol = OFFERS.find(({ radios }) => types.every(({ radio }) => radio?.includes(radios)));
  if (types.length === 0 || !protocol) return undefined;
  const known = regionOf(band);
  const [region] = (known ? [known] : around(band.carrierHz)).flatMap(({ id, group }) =>
    group === 'Europe' ? protocol.inEurope : (protocol.within[id] ?? []),
  );
  return region ? protocol.offer(region) : undefined;
}
