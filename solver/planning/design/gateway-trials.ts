// One layout of gateways, judged by the simulation of the project that it would leave.
import type { Elevation } from '../../ground/terrain/elevation';
import { allDrawn, asDrawn } from '../../project/automatic';
import { idsOf } from '../../project/lookup';
import type { Link, Project, Requirements } from '../../project/schema';
import { Supplier } from '../automatic/supplier';
import { activeFlows, flowRoute } from '../flows';
import { judged, type Proposal } from '../proposal';
import { standingsOf } from '../requirements';
import { activeDevices, activeLinks, Planned, solvedResults } from '../results';
import { runPlan } from '../run/run';
import type { Work } from '../work';
import { Uplinks } from './uplinks';

export interface Aims {
  readonly requirements: Requirements;
  /** Two gateways are to hear each device that sends straight to one. */
  readonly needsSecond: boolean;
  /** The ids of the devices whose life, and of the flows whose route, no layout can give. */
  readonly hopeless: { readonly devices: ReadonlySet<string>; readonly flows: ReadonlySet<string> };
}

export type GatewayTrial = Proposal<{
  /** As it is stored, and with its automatic links. */
  readonly stored: Project;
  readonly supplied: Project;
  /** How far it falls short, summed over all batteries and flows. It is 0 if it meets every aim, and Infinity until it is simulated. */
  readonly shortfall: number;
  /** The ids of the devices that miss an aim or whose flows do, of those that one gateway alone hears, and of those that are cut off. */
  readonly missing: readonly string[];
  readonly heardOnce: readonly string[];
  readonly cutOff: readonly string[];
}>;

/** What each miss adds to the shortfall, beside the part by which it misses. */
const A_MISS = 0.01;
/** About one power index or one spreading factor. */
const LOUDER_DB = 1.9;
const MOST_ROUNDS = 4;
/** A flow that passes by fewer standard errors than this might miss with another seed. */
const CLOSE_ERRORS = 2;
/** Another round is worth its simulation only if the last has left at most this part of the shortfall. */
const PROGRESS = 0.8;

export class GatewayTrials {
  private readonly supplier = new Supplier();

  constructor(
    private readonly aims: Aims,
    private readonly files: readonly Elevation[],
    private readonly work: Work,
  ) {}

  /** Under MLT, without collisions. */
  async allocated(stored: Project): Promise<GatewayTrial> {
    const supplied = await this.supplier.supply(stored, this.files);
    const proposal = judged({ project: allDrawn(supplied) }, ['mlt'], { hasRest: true });
    const { project, plan } = proposal.after;
    const isOut = new Set(plan.rest?.without.flows);
    const lost = activeFlows(project, plan.traffic).filter(
      ({ id }) => isOut.has(id) && !this.aims.hopeless.flows.has(id),
    );
    const cutOff = lost.map(({ from }) => from);
    return { ...proposal, stored, supplied, shortfall: Infinity, missing: [], heardOnce: [], cutOff };
  }

  async simulated(trial: GatewayTrial): Promise<GatewayTrial> {
    const { requirements, needsSecond, hopeless } = this.aims;
    const after = new Planned(
      trial.project,
      await runPlan(trial.project, trial.after.plan, { files: this.files }, this.work),
    );
    const { project, plan } = after.rest ?? after;
    const [promised] = solvedResults(plan);
    if (!promised) return { ...trial, shortfall: trial.cutOff.length };
    const [devices, flows] = [idsOf(activeDevices(project, plan)), activeFlows(project, plan.traffic)];
    const missing: string[] = [];
    let shortfall = trial.cutOff.length;
    for (const [kind, { missed, values, required }] of Object.entries(
      standingsOf({ requirements }, plan, promised.solved),
    ))
      for (const slot of missed) {
        if (kind === 'life' && hopeless.devices.has(devices[slot])) continue;
        missing.push(kind === 'life' ? devices[slot] : flows[slot].from);
        shortfall += A_MISS + 1 - Math.min(values[slot] / required, required / values[slot]);
      }
    const secondDb = needsSecond ? promised.solved.run?.secondMarginDb : undefined;
    const heardOnce = [
      ...new Set(
        activeLinks(project, plan).flatMap(({ from }, k) => (secondDb && secondDb[k] < 0 ? from : [])),
      ),
    ];
    return {
      ...trial,
      after,
      promised,
      missing,
      heardOnce,
      shortfall: shortfall + 10 * A_MISS * heardOnce.length,
    };
  }

  /** The links of the flows that miss the delivery, or might on another day, and those that a second gateway does not hear, get a lower loss target. */
  private louder({ stored, after, promised }: GatewayTrial): Project | undefined {
    const part = after.rest ?? after;
    const { run, packets } = promised?.solved ?? {};
    if (!run || !packets) return undefined;
    const { delivered: required = 0, lifeS = 0 } = this.aims.requirements;
    const moreDb = packets.marginDb.map(
      (_, k) => (this.aims.needsSecond && -(run.secondMarginDb?.[k] ?? 0)) || 0,
    );
    run.flows.sent.forEach((sent, f) => {
      if (
        run.flows.delivered[f] >=
        sent * required + CLOSE_ERRORS * Math.sqrt(sent * required * (1 - required))
      )
        return;
      for (const k of flowRoute(part.plan.traffic, f) ?? []) moreDb[k] = Math.max(moreDb[k], LOUDER_DB);
    });
    const uplinks = new Uplinks(part, lifeS);
    const changed = new Map<string, Link>();
    moreDb.forEach((db, k) => {
      const link = db > 0 && uplinks.louder(k, packets.marginDb[k], db + 0.05);
      if (link) changed.set(link.id, asDrawn(link));
    });
    if (changed.size === 0) return undefined;
    const kept = stored.links.map((link) => {
      const own = changed.get(link.id);
      changed.delete(link.id);
      return own ? { ...link, maxLoss: own.maxLoss } : link;
    });
    return { ...stored, links: [...kept, ...changed.values()] };
  }

  /** A trial that meets every aim may owe that to luck. Its close calls are set louder, for as long as it then still meets them. */
  async withRoom(met: GatewayTrial): Promise<GatewayTrial> {
    let best = met;
    for (let round = 0, stored; round < 2 && (stored = this.louder(best)); round++) {
      const next = await this.simulated(await this.allocated(stored));
      if (next.shortfall > 0) break;
      best = next;
    }
    return best;
  }

  /** The best that the layout of `allocated` does, with such loss targets if they help. Each simulation is passed to `onTrial`. */
  async best(allocated: GatewayTrial, onTrial: (trial: GatewayTrial) => void): Promise<GatewayTrial> {
    let best = await this.simulated(allocated);
    onTrial(best);
    for (let round = 0; round < MOST_ROUNDS && best.shortfall > 0; round++) {
      const stored = this.louder(best);
      if (!stored) break;
      const [before, next] = [best, await this.simulated(await this.allocated(stored))];
      if (next.shortfall < before.shortfall) onTrial((best = next));
      if (next.shortfall > PROGRESS * before.shortfall) break;
    }
    return best;
  }
}
