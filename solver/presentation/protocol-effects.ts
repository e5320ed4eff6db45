// What the choice of a region changes besides the band, in words.
import { bandLimits, lorawanRegionOf } from '../project/band-limits';
import { MOST_NB_TRANS } from '../project/catalogue/lorawan';
import { nextLinkSettings } from '../project/edits/add';
import { findById, nameOf, radioOf } from '../project/lookup';
import {
  accessOf,
  type DeviceType,
  isAutomatic,
  isLorawan,
  isMeshtastic,
  type Project,
} from '../project/schema';
import { formatLimit, listInWords, listSome, plural } from '../text/units';
import { describeLostPreset, intoMesh, outOfMesh, type Sentences } from './mesh-effects';

function newRadios(before: Project, after: Project): Sentences {
  const oldOf = ({ id }: DeviceType): DeviceType | undefined => findById(before.deviceTypes, id);
  const changed = after.deviceTypes.filter((type) => oldOf(type)?.radio !== type.radio);
  const names = (types: readonly DeviceType[]): string =>
    listSome(types, (type) => nameOf(oldOf(type) ?? type));
  const listening = changed.filter(
    ({ listen, gateway }) => listen === 'always' && !gateway && isLorawan(after),
  );
  return [
    ...[...new Set(changed.map((type) => radioOf(after, type)))].map((radio) => {
      const types = changed.filter((type) => type.radio === radio.id);
      return `${names(types)} ${types.length > 1 ? 'get' : 'gets'} the radio “${nameOf(radio)}”.`;
    }),
    listening.length > 0 &&
      `${names(listening)} still ${listening.length > 1 ? 'listen' : 'listens'} all the time, which a class A device does not.`,
  ];
}

function uplinks(after: Project): string {
  const counts = [nextLinkSettings(after), ...after.links].map(({ maxRounds }) => maxRounds);
  const [count, other] = new Set(counts);
  const times = other ? 'as often as its link had attempts' : count > 1 ? `${count} times` : 'once';
  return `Uplinks are unconfirmed, so each message is sent ${times} (NbTrans).`;
}

function intoRegion(before: Project, after: Project): Sentences {
  const { channels, dutyCycle, maxEirpDbm } = bandLimits(after);
  const limits = [
    plural(channels, 'channel'),
    dutyCycle < 1 ? `a duty cycle of ${formatLimit(dutyCycle)}` : 'no duty cycle limit',
    `at most ${maxEirpDbm} dBm EIRP`,
  ];
  const dropped = [
    before.band.maxLoad !== undefined && 'The channel load limit was removed.',
    before.band.oneMode === true && 'Each device now has its own data rate.',
  ];
  return [
    `The plan is now LoRaWAN ${after.band.region}, with ${listInWords(limits)}.`,
    ...dropped,
    !isLorawan(before) && uplinks(after),
    ...newRadios(before, after),
    !isAutomatic(before) &&
      isAutomatic(after) &&
      `Routing is now automatic${after.links.length > 0 ? ', so a flow takes the fewest hops, and may leave drawn links idle' : ''}.`,
  ];
}

/** A change between a shared band and packet radios has its own account. */
export function protocolEffects(before: Project, after: Project): string {
  const isRegionChanged =
    accessOf(before) === accessOf(after) && lorawanRegionOf(before) !== lorawanRegionOf(after);
  const isLeft = accessOf(before) === accessOf(after) && isLorawan(before) && !after.band.protocol;
  const isNewMesh =
    isMeshtastic(after) && (!isMeshtastic(before) || before.band.region !== after.band.region);
  const wasOver = (own?: { maxRounds: number }): boolean => (own?.maxRounds ?? 0) > MOST_NB_TRANS;
  return [
    ...(isMeshtastic(before) && !isMeshtastic(after) ? outOfMesh(before, after) : []),
    ...(isNewMesh ? intoMesh(before, after) : []),
    ...(isNewMesh && accessOf(before) === accessOf(after) ? newRadios(before, after) : []),
    describeLostPreset(before, after),
    ...(isRegionChanged && isLorawan(after) ? intoRegion(before, after) : []),
    isLeft &&
      `The plan is no longer LoRaWAN. It has ${plural(bandLimits(after).channels, 'channel')} and all of its radios’ modes and power steps, and a link with more than one attempt is acknowledged.`,
    isLorawan(after) &&
      !isLorawan(before) &&
      [before.linkDefaults, ...before.links].some(wasOver) &&
      `LoRaWAN sends a message at most ${MOST_NB_TRANS} times, so higher numbers of attempts were lowered.`,
  ]
    .filter(Boolean)
    .join(' ');
}
