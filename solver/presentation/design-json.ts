// Proposals as the command line prints them and the library returns them.
import { modeIdOf } from '../allocation/criteria/presets';
import type { SchemeChoice } from '../planning/design/choose-schemes';
import type { Routing } from '../planning/design/find-routes';
import type { MeshPlacing } from '../planning/design/mesh/place-nodes';
import type { MeshProposal } from '../planning/design/mesh/proposal';
import type { Placing } from '../planning/design/place-relays';
import type { ShortLife } from '../planning/design/short-life';
import type { Proposal } from '../planning/proposal';
import { hasRequirements, type Missed, missedUnder } from '../planning/requirements';
import type { Planned } from '../planning/results';
import { idsOf } from '../project/lookup';
import { hopLimitOf, ownPreset } from '../project/mesh';
import { routersIn, solvedIn } from './mesh-design';
import { MESH_FIGURES } from './mesh-figures';
import { promiseJson } from './proposals';

type Gap = Routing['unreachable'][number];

export interface ProposalJson {
  feasible: boolean;
  missed?: Missed;
}

interface RoutingJson extends ProposalJson {
  firstEmptyS: number | null;
  boundS: number | null;
  unreachable: string[];
  causes: Gap[];
  brokenLinks: Routing['brokenLinks'][number][];
  weakPoints: Routing['weakPoints'][number][];
  cautions: NonNullable<ReturnType<typeof promiseJson>['cautions']>;
}

const finite = (value = Infinity): number | null => (Number.isFinite(value) ? value : null);

function missedJson({ project, after }: Proposal): Pick<ProposalJson, 'missed'> {
  return hasRequirements(project) ? { missed: missedUnder(after, after.plan.results[0].criterion) } : {};
}

export function routingJson({
  firstEmptyS,
  boundS,
  unreachable,
  brokenLinks,
  weakPoints,
  ...proposal
}: Routing): RoutingJson {
  return {
    feasible: proposal.works,
    firstEmptyS: finite(firstEmptyS),
    boundS: finite(boundS),
    unreachable: unreachable.map(({ flow }) => flow),
    causes: [...unreachable],
    brokenLinks: [...brokenLinks],
    weakPoints: [...weakPoints],
    cautions: promiseJson(proposal).cautions ?? [],
    ...missedJson(proposal),
  };
}

interface PlacingJson extends RoutingJson {
  added: number;
  atLeast: number | null;
  relays: string[];
  gateways?: string[];
  sites: number;
  heardOnce?: string[];
  shortLife: { cause: ShortLife['cause']; isProven: boolean; devices: string[]; mostS: number | null } | null;
}

export function placingJson(placing: Placing): PlacingJson {
  const { type, relays, atLeast, sites, shortLife } = placing;
  const routing = routingJson(placing);
  return {
    added: relays.length,
    atLeast: finite(atLeast),
    relays: [...relays],
    ...(type.gateway && { gateways: [...relays] }),
    sites,
    ...(placing.heardOnce && { heardOnce: [...placing.heardOnce] }),
    ...routing,
    feasible: routing.feasible && !shortLife,
    shortLife: shortLife
      ? {
          cause: shortLife.cause,
          isProven: shortLife.cause !== 'work' && shortLife.cause !== 'stop',
          devices: [...shortLife.devices],
          mostS: finite(shortLife.mostS),
        }
      : null,
  };
}

export function gatewaysJson(placing: Placing): Omit<PlacingJson, 'relays'> & { gateways: string[] } {
  const { relays: gateways, ...json } = placingJson(placing);
  return { ...json, gateways };
}

interface SchemesJson extends ProposalJson {
  changed: string[];
  before: number | null;
  after: number | null;
}

export function schemesJson(choice: Proposal<SchemeChoice>): SchemesJson {
  const { changed, objectives, works } = choice;
  return {
    feasible: works,
    changed: [...changed],
    before: finite(objectives.before),
    after: finite(objectives.after),
    ...missedJson(choice),
  };
}

interface SetupJson extends Record<'reach' | 'channelUse' | 'firstEmptyS', number | null> {
  preset: string;
  hopLimit: number;
  routers: string[];
}

function setupJson(planned: Planned): SetupJson {
  const [{ project }, solved] = [planned, solvedIn(planned)];
  return {
    preset: modeIdOf(ownPreset(project)),
    hopLimit: hopLimitOf(project),
    routers: idsOf(routersIn(project)),
    reach: finite(solved && MESH_FIGURES.reach.value(solved)),
    channelUse: finite(solved && MESH_FIGURES.channelUse.value(solved)),
    firstEmptyS: finite(solved?.battery.steady.firstEmptyS),
  };
}

interface MeshDesignJson extends ProposalJson, SetupJson, Record<'apart' | 'tooFar' | 'drained', string[]> {
  before: SetupJson;
  tried: number;
  sparesNone: boolean;
}

export function meshDesignJson(proposal: MeshProposal): MeshDesignJson {
  const { works, before, after, promised, tried, sparesNone, apart, tooFar, drained } = proposal;
  return {
    feasible: works,
    ...setupJson(after),
    before: setupJson(before),
    tried,
    sparesNone,
    apart: [...apart],
    tooFar: [...tooFar],
    drained: [...drained],
    ...(promised && missedJson(proposal)),
  };
}

interface MeshPlacingJson extends MeshDesignJson, Pick<PlacingJson, 'added' | 'relays' | 'sites'> {
  amongPresent: { before: number; after: number } | null;
}

export function meshPlacingJson(placing: MeshPlacing): MeshPlacingJson {
  const { relays, sites, amongPresent } = placing;
  return {
    added: relays.length,
    relays: [...relays],
    sites,
    amongPresent: amongPresent ? { before: amongPresent[0], after: amongPresent[1] } : null,
    ...meshDesignJson(placing),
  };
}
