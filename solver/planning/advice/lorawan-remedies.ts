// Remedies for what LoRaWAN's own rules forbid. None splits a message or leaves the region's tables.
import { updateFlows } from '../../project/edits/update';
import { idsOf } from '../../project/lookup';
import { routeRulesOf } from '../../project/route-rules';
import { activeFlows, flowRoute } from '../flows';
import { activeLinks } from '../results';
import type { RemedyRule } from './remedy';

/** To the longest that some data rate carries, and that brings the links that are out of reach within it. */
export const shorterMessages: RemedyRule = ({
  project,
  planned,
  shortfall: { outOfReach, breaches = [] },
}) => {
  if (outOfReach.some(({ reachingBytes }) => !reachingBytes)) return undefined;
  const { forwardingBytes } = routeRulesOf(project);
  const reaching = new Map(outOfReach.map(({ id, reachingBytes }) => [id, reachingBytes]));
  const carried = new Map(breaches.map(({ id, mostBytes }) => [id, mostBytes]));
  const links = activeLinks(project, planned);
  const lengths = new Map(
    activeFlows(project, planned.traffic).flatMap(({ id, bytes }, f): [string, number][] => {
      const mostBytes = (flowRoute(planned.traffic, f) ?? []).reduce(
        (most, k, i) =>
          Math.min(most, (reaching.get(links[k].id) ?? Infinity) - (i > 0 ? forwardingBytes : 0)),
        carried.get(id) ?? Infinity,
      );
      return mostBytes < bytes ? [[id, mostBytes]] : [];
    }),
  );
  if (lengths.size === 0 || [...lengths.values()].some((bytes) => bytes < 1)) return undefined;
  return {
    kind: 'shorter',
    flows: [...lengths.keys()],
    project: updateFlows(project, lengths.keys(), ({ id }) => ({ bytes: lengths.get(id) })),
  };
};

/** For flows whose receiver is no gateway. The network server can pass their messages on. */
export const toAnyGateway: RemedyRule = ({ project, shortfall: { breaches = [] } }) => {
  const flows = idsOf(breaches.filter(({ rule }) => rule === 'receiver'));
  if (flows.length === 0) return undefined;
  const changed = updateFlows(project, flows, () => ({ to: undefined, via: undefined, locked: undefined }));
  return { kind: 'uplink', flows, project: changed };
};
