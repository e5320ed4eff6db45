import { bisectLog } from '../numerics/bisect';
import { nextLinkSettings } from '../project/edits/add';
import { availableSchemes, withUsedSchemes } from '../project/edits/update';
import { flowBps, getById, isOn, nameOf, ownBps, typeOf } from '../project/lookup';
import { type Device, type Link, type Project, sharesBand } from '../project/schema';
import { destination } from '../propagation/geodesy';
import { wToDbm } from '../text/units';
import { wideEnoughBps } from './advice/mends';
import { plan } from './plan';
import { activeLinks, type Plan } from './results';

export interface Reach {
  readonly distanceM: number;
  readonly goodputBps: number;
  /** The name of the receiver, unless that is a device like itself. */
  readonly to?: string;
}

const FARTHEST_M = 1e7;

/**
 * How far `device` reaches over level ground, with the power that its other links leave: with the settings, load and receiver of
 * its first link, or else with those of a new link to a device like itself. On a shared band, a link without a
 * minimum gets a channel of real width.
 */
export function reachOf(project: Project, device: Device, planned: Plan = plan(project, [])): Reach {
  const links = activeLinks(project, planned);
  const k = links.findIndex(({ from }) => from === device.id);
  const first =
    links[k] ??
    project.links.find(
      (link) => link.from === device.id && isOn(link) && isOn(getById(project.devices, link.to)),
    );
  const { pathLossDb: _measured, ...settings } = first ?? {
    ...nextLinkSettings(project),
    pathLossDb: undefined,
  };
  const type = typeOf(project, device);
  const maxPowerDbm = k < 0 ? (first?.maxPowerDbm ?? type.maxPowerDbm) : wToDbm(planned.maxW[k]);
  const sentBps = (project.flows ?? []).reduce(
    (bps, flow) => bps + (flow.from === device.id && isOn(flow) ? flowBps(flow) : 0),
    0,
  );
  const loadBps = k < 0 ? ownBps(settings) + sentBps : planned.fleet.offeredBps[k];
  const isShared = sharesBand(project);
  const goodputBps = isShared
    ? Math.max(
        settings.minGoodputBps ?? wideEnoughBps({ ...project, schemes: availableSchemes(project) }, settings),
        loadBps,
      )
    : loadBps;
  // A packet radio's reach does not depend on its traffic, but a link needs some to take part.
  const need = isShared ? { minGoodputBps: goodputBps } : { offeredBps: 1e-6 };
  const link: Link = { ...settings, id: 'probe', from: 'from', to: 'to', maxPowerDbm, ...need };
  const receiver = first ? getById(project.devices, first.to) : device;
  const base = withUsedSchemes({
    ...project,
    propagation: { ...project.propagation, terrain: undefined },
    links: [link],
    flows: undefined,
    areas: undefined,
  });
  const marginAt = (metres: number): number => {
    const devices = [
      { ...device, id: 'from', enabled: true },
      { ...receiver, id: 'to', enabled: true, ...destination(device, 90, metres) },
    ];
    return plan({ ...base, devices }, []).marginDb[0];
  };
  const [near] = bisectLog((metres) => marginAt(metres) >= 0, 0.5, FARTHEST_M, 1.0005);
  return { distanceM: near < 1 ? 0 : near, goodputBps, to: first && nameOf(receiver) };
}
