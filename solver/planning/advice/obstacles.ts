// What stands between a plan and its requirements, whatever the settings of its radios. Nothing here solves, so the page may use it.
import { packetsOf, timeOnAirS } from '../../packet/air-time';
import { getById, typeAt } from '../../project/lookup';
import { type DeviceType, type Flow, type Link, type Project, sharesBand } from '../../project/schema';
import { shelfLifeS } from '../batteries';
import { endOf } from '../packet/ends';
import { REQUIREMENT_KINDS, standingsOf } from '../requirements';
import { activeLinks, type Planned, solvedResults } from '../results';
import { lowestOf, type Miss, missOf, typesMissing } from './miss';

export type Obstacle =
  // The life that the type's shelf life, or its idle consumption alone, allows.
  | { readonly kind: 'shelf' | 'idle'; readonly type: DeviceType; readonly lifeS: number }
  // The airtime of a message of the flow over one hop, at the very best.
  | { readonly kind: 'airtime'; readonly flow: Flow; readonly airS: number }
  | { readonly kind: 'perfect' };

function ofLife(miss: Miss): Obstacle[] {
  const { plan, standing } = miss;
  const { capacityJ, idleW } = plan.fleet;
  const types = typesMissing(miss);
  const shelved = types.map(([type]) => ({ kind: 'shelf' as const, type, lifeS: shelfLifeS(type) }));
  const idle = types.flatMap(([type, slot]) =>
    type.solar ? [] : { kind: 'idle' as const, type, lifeS: capacityJ[slot] / idleW[slot] },
  );
  // Other cells can mend the idle life, so a shelf life is named first.
  return [shelved, idle]
    .flatMap((limits) =>
      limits.filter(({ lifeS }) => lifeS < standing.required).sort((a, b) => a.lifeS - b.lifeS),
    )
    .slice(0, 1);
}

/** In the sender's fastest mode, or with all of a shared band, and without a retry. */
function leastAirS(project: Project, { from, scheme }: Link, bytes: number): number {
  if (sharesBand(project)) {
    const { bitsPerSymbol, codeRate } = getById(project.schemes, scheme as string);
    return (8 * bytes) / (project.band.bandwidthHz * bitsPerSymbol * codeRate);
  }
  const { modes, maxPayloadBytes, headerBytes } = endOf(project, typeAt(project, from)).radio;
  return lowestOf(modes, (mode) =>
    packetsOf(bytes, maxPayloadBytes).reduce(
      (total, [payload, count]) => total + count * timeOnAirS(mode, Math.ceil(payload) + headerBytes),
      0,
    ),
  );
}

function ofDelay({ project, plan, standing, flows }: Miss): Obstacle[] {
  const links = activeLinks(project, plan);
  return flows
    .map(({ flow, route }) => ({
      kind: 'airtime' as const,
      flow,
      airS: leastAirS(project, links[route[0]], flow.bytes),
    }))
    .filter(({ airS }) => airS > standing.required)
    .sort((a, b) => b.airS - a.airS)
    .slice(0, 1);
}

const FINDERS = {
  life: ofLife,
  delivered: ({ standing }: Miss): Obstacle[] =>
    standing.required === 1 && standing.missed.length > 0 ? [{ kind: 'perfect' }] : [],
  delay: ofDelay,
};

/** At most one for each requirement. Each holds under any criterion, so one result is enough to find them. */
export function obstaclesOf(planned: Pick<Planned, 'project' | 'plan'>): Obstacle[] {
  const [result] = solvedResults(planned.plan);
  const standings = result ? standingsOf(planned.project, planned.plan, result.solved) : {};
  return REQUIREMENT_KINDS.flatMap((kind) =>
    standings[kind] ? FINDERS[kind](missOf(planned, result, kind)) : [],
  );
}
