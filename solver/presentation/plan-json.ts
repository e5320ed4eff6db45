import type { CriterionId } from '../allocation/criteria';
import type { SendingOutcome } from '../battery/sending';
import { dateAfter, type SolarOutcome } from '../battery/solar';
import { BINDINGS } from '../planning/allocator';
import { energyUsesW, USES } from '../planning/energy';
import { activeFlows, flowRoute } from '../planning/flows';
import { hasRequirements, type Missed, missedUnder } from '../planning/requirements';
import {
  activeDevices,
  activeLinks,
  batteriesUnder,
  type CriterionResult,
  type Plan,
  Planned,
  type SolvedResult,
} from '../planning/results';
import { CAUTIONS, WARNING } from '../planning/warnings';
import { stringifyByLine } from '../project/json';
import type { Named } from '../project/lookup';
import type { Project } from '../project/schema';
import { comparedField, runResult } from './run-json';
import { linkWarnings } from './warnings';

type Pieces = Generator<string, void>;

/** What the results of one plan share. */
interface Ids {
  readonly planned: Planned;
  readonly links: readonly Named[];
  readonly devices: readonly Named[];
  readonly flows: readonly Named[];
  readonly scenariosOf: (solved: SolvedResult) => SolvedResult['battery'];
  readonly missedUnder?: (criterion: CriterionId) => Missed;
  /** By device slot: more fields for its row. */
  readonly usesOf?: (solved: SolvedResult) => (i: number) => string;
}

const ROWS_A_PIECE = 500;

/** An endless time or count is `null`. `String` would leave each number's text in the old heap, which triples it. */
const number: (value: number) => string = JSON.stringify;

function* rows(
  ids: readonly Named[],
  fields: Record<string, Float64Array>,
  more?: (row: number) => string,
): Pieces {
  const labels = Object.keys(fields).map((name) => `,"${name}":`);
  const values = Object.values(fields);
  let piece = '[';
  for (let row = 0; row < ids.length; row++) {
    piece += `${row ? ',' : ''}\n{"id":${JSON.stringify(ids[row].id)}`;
    for (let i = 0; i < values.length; i++) piece += labels[i] + number(values[i][row]);
    piece += more ? `${more(row)}}` : '}';
    if (row % ROWS_A_PIECE === ROWS_A_PIECE - 1) {
      yield piece;
      piece = '';
    }
  }
  yield `${piece}]`;
}

function* sending(outcome: SendingOutcome | undefined, ids: Ids): Pieces {
  if (!outcome) return yield 'null';
  const { timeS, messages, remaining } = outcome;
  yield '{"links":';
  yield* rows(ids.links, { timeS, messages });
  yield ',"devices":';
  yield* rows(ids.devices, { remaining });
  yield '}';
}

function cautions(warningBits: number): string {
  const kinds = warningBits === 0 ? [] : CAUTIONS.filter((kind) => warningBits & WARNING[kind]);
  return kinds.length > 0 ? `,"cautions":${JSON.stringify(kinds)}` : '';
}

/** By device slot: what a device with a panel adds to its row. */
function solarFields({ fleet }: Plan, { battery: { steady } }: SolvedResult): (i: number) => string {
  const { panels = [], climate } = fleet.solar ?? {};
  const texts = new Map(
    panels.map(({ device }, at) => {
      const { lifetimeS, lowest } = steady.solar?.[at] as SolarOutcome;
      const solar = {
        emptiesOn: climate && lifetimeS < Infinity ? dateAfter(climate, lifetimeS) : null,
        lowestCharge: lowest,
        daysWithoutSun: fleet.capacityJ[device] / steady.powerW[device] / 86_400,
      };
      return [device, `,"solar":${JSON.stringify(solar)}`];
    }),
  );
  return (i) => texts.get(i) ?? '';
}

function* solvedFields(plan: Plan, solved: SolvedResult, ids: Ids): Pieces {
  const { links, binding, warningBits, rounding, packets, battery, flows } = solved;
  const modes = packets?.modeIds.map((id) => `,"mode":${JSON.stringify(id)}`) ?? [];
  const { share, txPowerW, goodputBps, powerW, bitsPerJoule, meanRounds, loss } = links;
  const extras = [ids.usesOf?.(solved), plan.fleet.solar && solarFields(plan, solved)].filter(
    (extra) => extra !== undefined,
  );
  yield ',"links":';
  yield* rows(
    ids.links,
    {
      share,
      txPowerW,
      goodputBps,
      powerW,
      bitsPerJoule,
      meanRounds,
      loss,
      ...(packets && { txPowerDbm: packets.txPowerDbm, marginDb: packets.marginDb, ...packets.lorawan }),
      ...(rounding && { subcarriers: rounding.counts }),
    },
    (k) =>
      `${packets ? modes[packets.mode[k]] : ''},"binds":"${BINDINGS[binding[k]]}"${warningBits[k] & WARNING.snr ? ',"outsideFit":true' : ''}${cautions(warningBits[k])}`,
  );
  yield ',\n"flows":';
  yield* rows(ids.flows, { ...flows });
  yield `,\n"battery":{"steady":{"firstEmptyS":${number(battery.steady.firstEmptyS)},"devices":`;
  yield* rows(
    ids.devices,
    {
      powerW: battery.steady.powerW,
      lifetimeS: battery.steady.lifetimeS,
      ...(packets && { onAir: packets.onAir }),
    },
    extras.length > 0 ? (i) => extras.map((extra) => extra(i)).join('') : undefined,
  );
  // Run here, they need not be kept until the last result is printed.
  const scenarios = ids.scenariosOf(solved);
  yield '},\n"batch":';
  yield* sending(scenarios.batch, ids);
  yield ',\n"drain":';
  yield* sending(scenarios.drain, ids);
  yield '}';
}

function* allocated(plan: Plan, { solved, criterion, ...outline }: CriterionResult, ids: Ids): Pieces {
  const head = {
    ...comparedField(criterion),
    ...outline,
    objective: solved?.objective ?? null,
    gap: solved?.gap ?? null,
    ...solved?.effort,
    continuousObjective: solved?.rounding?.continuousObjective,
    roundingCost: solved?.rounding?.cost,
    missed: ids.missedUnder?.(criterion),
  };
  yield JSON.stringify(head).slice(0, -1);
  if (solved) yield* solvedFields(plan, solved, ids);
  else yield ',"links":[],"flows":[],"battery":null';
  yield '}';
}

/** That of a mesh also has all that `run` gives. */
function* result(plan: Plan, entry: CriterionResult, ids: Ids): Pieces {
  const run = entry.solved?.run;
  if (!run?.mesh) return yield* allocated(plan, entry, ids);
  const own = JSON.parse([...allocated(plan, entry, ids)].join('')) as { flows: object[] };
  const played = runResult(ids.planned, entry);
  const flows = own.flows.map((flow, f) => ({ ...flow, ...played.flows[f] }));
  yield stringifyByLine({ ...own, durationS: run.durationS, seed: run.seed, ...played, flows });
}

function* results(plan: Plan, ids: Ids): Pieces {
  yield '[';
  for (const [i, entry] of plan.results.entries()) {
    yield i ? ',\n' : '\n';
    yield* result(plan, entry, ids);
  }
  yield ']';
}

function idsOf(planned: Planned, withEnergy: boolean): Ids {
  const { project, plan } = planned;
  const usesOf: Ids['usesOf'] = (solved) => {
    const usesW = energyUsesW(project, plan, solved);
    return (i) => `,"usesW":{${USES.map((use) => `"${use}":${number(usesW[use][i])}`)}}`;
  };
  return {
    planned,
    scenariosOf: ({ links, battery }) => batteriesUnder(project, plan.fleet, links, battery.steady),
    missedUnder: hasRequirements(project) ? (criterion) => missedUnder(planned, criterion) : undefined,
    usesOf: withEnergy ? usesOf : undefined,
    links: activeLinks(project, plan),
    flows: activeFlows(project, plan.traffic),
    devices: activeDevices(project, plan),
  };
}

/** The output of `solve --json`, in pieces: at the limits the whole is too long for one string. */
export function* planJson(project: Project, plan: Plan, advice?: object, withEnergy = false): Pieces {
  const whole = new Planned(project, plan);
  const ids = idsOf(whole, withEnergy);
  const { linkSlots, idle, traffic } = plan;
  const on = [...project.links.keys()].filter((at) => linkSlots[at] >= 0 || idle.slots[at] >= 0);
  const column = (busy: ArrayLike<number>, others?: ArrayLike<number>): Float64Array =>
    Float64Array.from(on, (at) =>
      linkSlots[at] >= 0 ? busy[linkSlots[at]] : (others?.[idle.slots[at]] ?? Infinity),
    );
  const warningBits = column(plan.warningBits, idle.warningBits);
  yield '{"links":';
  yield* rows(
    on.length === ids.links.length ? ids.links : on.map((at) => project.links[at]),
    {
      distanceM: column(plan.distanceM, idle.distanceM),
      pathLossDb: column(plan.pathLossDb, idle.pathLossDb),
      marginDb: column(plan.marginDb),
      chance: column(plan.chance),
    },
    (i) => {
      const link = project.links[on[i]];
      const { from, to, talk, automatic } = link;
      const ends = talk
        ? `,"talk":${JSON.stringify({ group: talk.group, leg: talk.leg, from, to })}`
        : automatic
          ? `,"automatic":${JSON.stringify({ from, to })}`
          : '';
      return warningBits[i]
        ? `${ends},"warnings":${JSON.stringify(linkWarnings(project, link, warningBits[i]))}`
        : ends;
    },
  );
  yield ',\n"flows":';
  yield* rows(ids.flows, {}, (f) => {
    const route = flowRoute(traffic, f);
    return `,"route":${JSON.stringify(route?.map((k) => ids.links[k].id) ?? null)}`;
  });
  if (plan.shortfall) yield `,\n"shortfall":${JSON.stringify(plan.shortfall)}`;
  if (advice) yield `,\n"advice":${JSON.stringify(advice)}`;
  yield ',\n"results":';
  yield* results(plan, ids);
  const { rest } = whole;
  if (rest) {
    yield `,\n"rest":{"without":${JSON.stringify(plan.rest?.without)},"results":`;
    yield* results(rest.plan, idsOf(rest, withEnergy));
    yield '}';
  }
  yield '}\n';
}

/** The same as data, parsed a result at a time. */
export function planObject(project: Project, plan: Plan, withEnergy = false): unknown {
  const parsed = (pieces: Pieces): object => JSON.parse([...pieces].join(''));
  const resultsOf = (own: Planned): object[] => {
    const ids = idsOf(own, withEnergy);
    return own.plan.results.map((entry) => parsed(result(own.plan, entry, ids)));
  };
  const whole = new Planned(project, plan);
  return {
    ...parsed(planJson(project, { ...plan, results: [], rest: undefined })),
    results: resultsOf(whole),
    ...(whole.rest && { rest: { without: plan.rest?.without, results: resultsOf(whole.rest) } }),
  };
}
