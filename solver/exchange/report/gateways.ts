// Where each gateway is to be put up. The summary lists the first few, and an appendix lists them all if there are more.
import { heightOf } from '../../planning/paths';
import type { AccountColumn } from '../../presentation/accounts';
import { describeAntenna } from '../../presentation/antennas';
import { isSenderType } from '../../project/edits/flows';
import { gatewaysOf, isOn, nameOf, typeOf } from '../../project/lookup';
import type { Device, Project } from '../../project/schema';
import { placesForTouch } from '../../project/talk';
import { paragraph, type Part, section, tableOf, theRest } from './html';

const MOST_IN_SUMMARY = 10;

const toTenths = (value: number): number => Number(value.toFixed(1));

function gatewayTable(project: Project, gateways: readonly Device[], heading = 'Gateway'): string {
  const bearing: AccountColumn<Device> = [
    'Bearing',
    ({ bearingDeg }) => (bearingDeg === undefined ? '' : `${toTenths(bearingDeg)}°`),
  ];
  return tableOf(gateways, '', [
    [heading, nameOf],
    ['Position', ({ lat, lon }) => `${lat.toFixed(5)}, ${lon.toFixed(5)}`],
    ['Mast height', (gateway) => `${toTenths(heightOf(gateway, typeOf(project, gateway)))} m`],
    ['Antenna', (gateway) => describeAntenna(typeOf(project, gateway))],
    ...(gateways.some(({ bearingDeg }) => bearingDeg !== undefined) ? [bearing] : []),
  ]);
}

export function gatewaySummary(project: Project): string {
  const gateways = gatewaysOf(project);
  return section(
    2,
    'Gateways',
    gateways.length > 0 && gatewayTable(project, gateways.slice(0, MOST_IN_SUMMARY)),
    theRest(gateways.length, MOST_IN_SUMMARY, 'gateway'),
  );
}

/** Where to carry the relays that stand still while a team moves. */
export function relaySummary(project: Project): Part {
  const relays = project.devices.filter((device) => {
    const type = typeOf(project, device);
    const repeats = !isSenderType(type) || project.groups?.some(({ repeater }) => repeater === device.id);
    return isOn(device) && !device.track && !type.gateway && repeats;
  });
  return (
    placesForTouch(project) &&
    section(
      2,
      'Relays',
      relays.length > 0 && gatewayTable(project, relays.slice(0, MOST_IN_SUMMARY), 'Relay'),
      relays.length > MOST_IN_SUMMARY &&
        paragraph(`${relays.length - MOST_IN_SUMMARY} more are not listed.`, 'caption'),
    )
  );
}

export function gatewayAppendix({ project }: { readonly project: Project }): Part[] {
  const gateways = gatewaysOf(project);
  return [gateways.length > MOST_IN_SUMMARY && gatewayTable(project, gateways)];
}
