// The choice of a region, which also gives a plan its protocol or takes it away.
import { bandLimits } from '../band-limits';
import { BOARDS, UNDER_LORAWAN } from '../catalogue/boards';
import { LORAWAN_REGIONS, type LorawanRegion } from '../catalogue/lorawan';
import { MESHTASTIC_REGIONS, type MeshtasticRegion } from '../catalogue/meshtastic';
import { lorawanRadioLike, SX1302 } from '../catalogue/radios';
import { limitsOf } from '../catalogue/regions';
import { allowedModes, isLorawanMode } from '../data-rates';
import type { Mode } from '../equipment';
import { findById, idsOf, isOn, radioOf, typeAt } from '../lookup';
import { meshModeOf } from '../mesh';
import { type DeviceType, type Flow, isAutomatic, isLorawan, isMeshtastic, type Project } from '../schema';
import { withAllowedLinks, withLinkSettings, withRadio, withUsedRadios } from './equipment';
import { fittedToMesh, USUAL_PRESET } from './mesh-fit';
import { withoutOwnTraffic, withOwnTraffic } from './own-traffic';
import { grouped } from './receivers';
import { updateSection, withChanges } from './update';

/** The EIRP to which devices are held on the region's usual channels, where that is below the region's own limit. */
export function subBandEirpDbm({ maxEirpDbm, subBand }: LorawanRegion): number | undefined {
  return subBand && maxEirpDbm - 2 * subBand.firstPowerIndex;
}

/** The catalogue's words for a board give way to those for LoRaWAN. The user's own stay. */
function reworded(type: DeviceType, role: keyof typeof UNDER_LORAWAN): DeviceType {
  const [before, after] = [findById(BOARDS, role), UNDER_LORAWAN[role]];
  return withChanges(type, {
    name: type.name === before?.name ? after.name : type.name,
    source: type.source === before?.source ? after.source : type.source,
  });
}

/**
 * A radio that cannot send the region's data rates gives way to one that can. If the plan `isNew` to LoRaWAN, its gateways become
 * SX1302s, unless the devices have radios of the user's own whose modes an SX1302 does not share.
 */
function withLorawanTypes(project: Project, isNew: boolean): Project {
  const ratesOf = (type: DeviceType): Mode[] =>
    allowedModes(project, radioOf(project, type)).filter(isLorawanMode);
  const isFit = (type: DeviceType): boolean => ratesOf(type).length > 0;
  const areHeard = project.deviceTypes.every(
    (type) => type.gateway || !isFit(type) || ratesOf(type).some(({ id }) => findById(SX1302.modes, id)),
  );
  const { radio, listen, relays } = UNDER_LORAWAN.gateway;
  const deviceTypes = project.deviceTypes.map((type): DeviceType => {
    if (!type.gateway) {
      return reworded(
        isFit(type) ? type : withRadio(type, lorawanRadioLike(type.radio as string).id),
        'relay',
      );
    }
    if (isFit(type) && !(isNew && areHeard)) return type;
    return reworded(withChanges(withRadio(type, radio), { listen, relays }), 'gateway');
  });
  return deviceTypes.every((type, i) => type === project.deviceTypes[i])
    ? project
    : withUsedRadios({ ...project, deviceTypes });
}

const unconfirmed = (project: Project): Project =>
  withLinkSettings(project, () => ({ confirmed: undefined }));

/** A flow whose only drawn link leads to a relay beside a gateway keeps that way. Automatic routing would take any direct hop, however poor. */
function withDrawnRelays(project: Project): Project {
  const ahead = grouped(project.links.filter(isOn).map(({ from, to }) => [from, to]));
  const isGateway = (id: string): boolean => typeAt(project, id).gateway ?? false;
  const withVia = (flow: Flow): Flow => {
    const [next, other] = ahead.get(flow.from) ?? [];
    const isRelayed =
      next !== undefined && other === undefined && !isGateway(next) && ahead.get(next)?.some(isGateway);
    return isRelayed && !flow.via && next !== flow.to ? { ...flow, via: [next], locked: false } : flow;
  };
  const flows = project.flows?.map(withVia);
  return flows?.some((flow, f) => flow !== project.flows?.[f]) ? { ...project, flows } : project;
}

/** The band's own limits go, so that the region's hold. A plan that is LoRaWAN already keeps its routing, gateways and confirmations. */
function toLorawan(project: Project, region: LorawanRegion): Project {
  const isNew = !isLorawan(project);
  const changed = updateSection(project, 'band', {
    protocol: 'lorawan',
    region: region.id,
    carrierHz: region.carrierHz,
    maxEirpDbm: subBandEirpDbm(region),
    dutyCycle: undefined,
    channels: undefined,
    maxLoad: undefined,
    oneMode: undefined,
    ...(isNew && { routing: 'automatic' }),
  });
  const routed = isNew && !isAutomatic(project) ? withDrawnRelays(changed) : changed;
  return withAllowedLinks(withLorawanTypes(isNew ? unconfirmed(routed) : routed, isNew));
}

/** The band's own limits go, as under LoRaWAN. A plan that is a mesh already keeps its traffic, and its preset if the region has it. */
function toMeshtastic(project: Project, { id, fromHz, toHz }: MeshtasticRegion): Project {
  const isNew = !isMeshtastic(project);
  const changed = updateSection(isNew ? unconfirmed(project) : project, 'band', {
    protocol: 'meshtastic',
    region: id,
    preset: project.band.preset ?? (isNew ? USUAL_PRESET : meshModeOf(project)?.id),
    carrierHz: (fromHz + toHz) / 2,
    maxEirpDbm: undefined,
    dutyCycle: undefined,
    channels: undefined,
    maxLoad: undefined,
    oneMode: undefined,
  });
  const fitted = fittedToMesh(project, changed);
  if (!isNew) return fitted;
  const named = updateSection(fitted, 'band', { preset: meshModeOf(fitted)?.id });
  return withOwnTraffic(named, idsOf(project.devices));
}

/** Only what the nodes sent by themselves goes. Groups, roles, powers, the preset and the hop limit wait for the plan to be a mesh again. */
function withoutMeshtastic(project: Project): Project {
  if (!isMeshtastic(project)) return project;
  return updateSection(withoutOwnTraffic(project, idsOf(project.devices)), 'band', {
    protocol: undefined,
    region: undefined,
    dutyCycle: bandLimits(project).dutyCycle,
    oneMode: true,
    routing: 'automatic',
  });
}

/** The plan keeps its equipment, its routing, and the duty cycle and the EIRP limit that held. */
export function withoutProtocol(project: Project): Project {
  if (!isLorawan(project)) return withoutMeshtastic(project);
  const { dutyCycle, maxEirpDbm } = bandLimits(project);
  return updateSection(unconfirmed(project), 'band', {
    protocol: undefined,
    region: undefined,
    dutyCycle,
    maxEirpDbm: maxEirpDbm < Infinity ? maxEirpDbm : undefined,
    routing: isAutomatic(project) ? 'automatic' : undefined,
  });
}

/** What `setRegion` knows one of Meshtastic's regions by, since some have the ids of those that only set limits. */
export const meshRegionId = (region: string): string => `Meshtastic ${region}`;

/** For packet radios. `id` is that of a protocol's region, or of one that only sets limits. Other alternatives stay as they are. */
export function setRegion(project: Project, id: string): Project {
  const mesh = MESHTASTIC_REGIONS.find((own) => meshRegionId(own.id) === id);
  if (mesh) return toMeshtastic(project, mesh);
  const region = findById(LORAWAN_REGIONS, id);
  return region
    ? toLorawan(withoutMeshtastic(project), region)
    : updateSection(withoutProtocol(project), 'band', limitsOf(id));
}
