import { withOnlyLink } from '../../project/edits/flows';
import { canTalk } from '../../project/check-radios';
import { nameOf, radioOf, typeOf } from '../../project/lookup';
import { routeRulesOf } from '../../project/route-rules';
import { type Device, type DeviceType, isMeshtastic, type Project, sharesBand } from '../../project/schema';
import { InputError } from '../../text/input-error';
import { beamOf, siteLossDbOf } from '../antenna';
import { hearingBudgetDb } from '../mesh/budget';
import { heightOf } from '../paths';
import { plan } from '../plan';
import type { Server } from './job';

/** From the planner itself: the margin of a link as it would be drawn outdoors, with the traffic that it would get. NaN if none can be. */
function budgetDb(
  project: Project,
  type: DeviceType,
  server: Device,
  isInbound = false,
  addedBytes = 0,
): number {
  const other = typeOf(project, server);
  if (!sharesBand(project) && !canTalk(radioOf(project, type), radioOf(project, other))) return NaN;
  const lossDb = 100;
  const ends = isInbound ? { from: 'server', to: 'probe' } : { from: 'probe', to: 'server' };
  const outdoors = { ...server, lossDb: undefined, bearingDeg: undefined, enabled: true };
  const bare = {
    ...project,
    propagation: { ...project.propagation, terrain: undefined },
    devices: [
      { ...outdoors, id: 'server' },
      { ...outdoors, id: 'probe', type: type.id },
    ],
  };
  const { marginDb, shortfall } = plan(withOnlyLink(bare, { ...ends, pathLossDb: lossDb }, addedBytes), []);
  return shortfall?.outOfReach[0]?.cause ? NaN : lossDb + marginDb[0];
}

/** Those of `devices` that a device of `type` can send to. One that `joins` them must also hear each, unless that is a gateway. In a mesh, it always must. */
export function serversFor(
  project: Project,
  type: DeviceType,
  devices: readonly Device[],
  joins = false,
): Server[] {
  if (joins && devices.length !== 2) throw new InputError('Choose the two devices that a relay is to join.');
  if (devices.length === 0) throw new InputError('No device is a gateway, so there is no coverage to map.');
  const { isUplinkOnly, forwardingBytes } = routeRulesOf(project);
  if (joins && isUplinkOnly && devices.filter((device) => typeOf(project, device).gateway).length !== 1)
    throw new InputError('A LoRaWAN relay joins a device to a gateway. Choose one of each.');
  const budgets = new Map<string, number>();
  const budgetTo = (device: Device, own: DeviceType): number => {
    if (isMeshtastic(project)) return hearingBudgetDb(project, device, type);
    if (!budgets.has(own.id)) {
      const inboundDb = joins && !own.gateway ? budgetDb(project, type, device, true) : Infinity;
      const outboundDb =
        joins && isUplinkOnly && !own.gateway
          ? Infinity
          : budgetDb(project, type, device, false, joins ? forwardingBytes : 0);
      budgets.set(own.id, Math.min(inboundDb, outboundDb));
    }
    return budgets.get(own.id) as number;
  };
  const servers = devices.flatMap((device) => {
    const { id, lat, lon, clutter } = device;
    const own = typeOf(project, device);
    const heightM = heightOf(device, own);
    const ownDb = budgetTo(device, own) - siteLossDbOf(device);
    const server = { id, lat, lon, clutter, heightM, budgetDb: ownDb, beam: beamOf(device, own) };
    return Number.isFinite(server.budgetDb) ? server : [];
  });
  if (servers.length > Number(joins)) return servers;
  throw new InputError(
    `A ${nameOf(type)} has no allowed mode and power for sending to ${joins ? 'both of them' : devices.length > 1 ? 'any of them' : nameOf(devices[0])}.`,
  );
}
