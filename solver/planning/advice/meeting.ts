// The search for remedies of a feasible plan that misses its requirements. Each step of a lever is tried with `plan()`, under one criterion.
import { checkProject } from '../../project/check';
import { accepts } from '../../text/input-error';
import { judged, type Proposal } from '../proposal';
import {
  missedCount,
  type RequirementKind,
  type Standing,
  type Standings,
  standingsOf,
} from '../requirements';
import { type Planned, type SolvedCriterion, solvedResults } from '../results';
import { slowingIn } from './link-levers';
import { type Miss, missOf } from './miss';
import type { Attempt, Lever, Remedy, RemedyKit, Search } from './remedy';

/** What brings more messages through, or sooner, costs energy. So the life is seen to last. */
const ORDER: readonly RequirementKind[] = ['delivered', 'delay', 'life'];

/** So many remedies that meet all requirements end the search. */
const ENOUGH = 5;
/** The ways in which one change is carried on, where further requirements are missed. */
const MOST_SEQUELS = 2;
/** The changes that are offered for a requirement that none of them meets. */
const MOST_PARTIAL = 3;
/** No further lever is tried once the plans that were solved have this many links together. A small plan counts as `LEAST_LINKS`. */
const [MOST_SOLVED_LINKS, LEAST_LINKS] = [50_000, 250];

/** A plan under one criterion, with the remedy that has led to it, if any. */
interface State {
  readonly planned: Planned;
  readonly result: SolvedCriterion;
  readonly standings: Standings;
  readonly remedy?: Proposal<Remedy>;
}

const stateOf = (planned: Planned, result: SolvedCriterion, remedy?: Proposal<Remedy>): State => ({
  planned,
  result,
  standings: standingsOf(planned.project, planned.plan, result.solved),
  remedy,
});

const missesIn = ({ standings }: State, kind: RequirementKind): number => standings[kind]?.missed.length ?? 0;
const missedIn = ({ standings }: State): number => missedCount(standings);
const kindsMissedIn = (state: State): RequirementKind[] => ORDER.filter((kind) => missesIn(state, kind) > 0);

/** By what factor the worst one misses. Results that are level but for rounding get the same figure. */
function distanceOf({ standings }: State, kind: RequirementKind): number {
  const { values, worst, required } = standings[kind] as Standing;
  return Math.round(1e6 * Math.abs(Math.log(values[worst] / required)));
}

/** Of the criteria that miss the fewest requirements, the one that comes closest to each. */
function startsOf(planned: Planned): State[] {
  const all = solvedResults(planned.plan).map((result) => stateOf(planned, result));
  const flawOf = (state: State): number =>
    kindsMissedIn(state).length + ORDER.length * Number(state.result.solved.unfit.length > 0);
  const best = all.filter((state) => flawOf(state) === Math.min(...all.map(flawOf)));
  return ORDER.flatMap((kind) =>
    best
      .filter((state) => kindsMissedIn(state)[0] === kind)
      .sort((a, b) => distanceOf(a, kind) - distanceOf(b, kind) || missedIn(a) - missedIn(b))
      .slice(0, 1),
  );
}

const partsOf = (remedy: Remedy): Remedy[] => [remedy, ...(remedy.alsoMakes ?? [])];

const joined = (earlier: Remedy | undefined, change: Remedy): Remedy =>
  earlier
    ? { ...earlier, alsoMakes: [...(earlier.alsoMakes ?? []), ...partsOf(change)], project: change.project }
    : change;

/** The steps of one lever from one state. Each is solved at most once. */
class Ladder {
  /** The fewest misses that any step tried so far has left. */
  fewest = Infinity;
  private readonly tried = new Map<number, State | undefined>();

  constructor(
    private readonly steps: readonly Attempt[],
    private readonly kind: RequirementKind,
    private readonly solve: (step: Attempt) => Promise<State | undefined>,
  ) {}

  private async at(step: number): Promise<State | undefined> {
    if (!this.tried.has(step)) this.tried.set(step, await this.solve(this.steps[step]));
    return this.tried.get(step);
  }

  /** The smallest step that leaves at most `misses`, by bisection from the largest. A step that does not work has gone too far. */
  async leaving(misses: number): Promise<State | undefined> {
    let found: State | undefined;
    for (let low = -1, high = this.steps.length, step = high - 1; step > low; step = (low + high) >> 1) {
      const state = await this.at(step);
      if (state) this.fewest = Math.min(this.fewest, missesIn(state, this.kind));
      if (state && missesIn(state, this.kind) > misses) low = step;
      else [high, found] = [step, state ?? found];
    }
    return found;
  }
}

type Kit = Pick<RemedyKit, 'levers' | 'makeRoom'>;

class Meeting {
  private solvedLinks = 0;

  constructor(
    private readonly kit: Kit,
    private readonly search: Search,
  ) {}

  private async solve(from: State, step: Attempt): Promise<State | undefined> {
    const { distances, work } = this.search;
    if ((await work?.goesOn('routes', Math.min(1, this.solvedLinks / MOST_SOLVED_LINKS))) === false)
      return undefined;
    const [change, { remedy: earlier, planned, result }] = [await step(), from];
    if (!change || !accepts(() => checkProject(change.project, planned.project))) return undefined;
    const judge = (remedy: Remedy): Proposal<Remedy> => {
      this.solvedLinks += Math.max(LEAST_LINKS, remedy.project.links.length);
      return judged(remedy, [result.criterion], { distances });
    };
    let proposal = judge(joined(earlier, change));
    const { project, plan } = proposal.after;
    // More attempts or a slower mode may take more airtime than is allowed, unless less is sent.
    if (plan.shortfall?.outOfReach.length === 0 && !plan.shortfall.unrouted) {
      const room = this.kit.makeRoom(change, {
        project,
        shortfall: plan.shortfall,
        planned: plan,
        options: { distances },
      });
      const slowing = room && slowingIn(project, room);
      if (slowing) proposal = judge(joined(proposal, slowing));
    }
    const { after, promised } = proposal;
    const isSound = promised && promised.solved.unfit.length <= result.solved.unfit.length;
    return isSound ? stateOf(after, promised, proposal) : undefined;
  }

  private ladderOf(lever: Lever, from: State, miss: Miss): Ladder | undefined {
    if (!lever.helps.includes(miss.kind) || this.solvedLinks >= MOST_SOLVED_LINKS) return undefined;
    return new Ladder(lever.steps(miss, this.search), miss.kind, (step) => this.solve(from, step));
  }

  /** States that meet the first of `kinds` that is missed, and as many of the later ones as they can. Failing that, those that miss it less. */
  async *ways(from: State, kinds: readonly RequirementKind[], used: readonly Lever[]): AsyncGenerator<State> {
    const kind = kinds.find((own) => missesIn(from, own) > 0);
    if (!kind) return;
    const later = kinds.slice(kinds.indexOf(kind) + 1);
    const miss = missOf(from.planned, from.result, kind);
    const short: Ladder[] = [];
    let isMet = false;
    for (const lever of this.kit.levers.filter((own) => !used.includes(own))) {
      const ladder = this.ladderOf(lever, from, miss);
      const state = await ladder?.leaving(0);
      if (ladder && !state && ladder.fewest < missesIn(from, kind)) short.push(ladder);
      if (!state) continue;
      let count = 0;
      for await (const sequel of this.ways(state, later, [...used, lever])) {
        if (missedIn(sequel) >= missedIn(state)) continue;
        yield sequel;
        if (++count === MOST_SEQUELS) break;
      }
      if (count === 0) yield state;
      isMet = true;
    }
    if (isMet) return;
    for (const ladder of short.sort((a, b) => a.fewest - b.fewest).slice(0, from.remedy ? 0 : MOST_PARTIAL)) {
      const state = await ladder.leaving(ladder.fewest);
      if (state) yield state;
    }
    yield* this.ways(from, later, used);
  }
}

/** Those that meet all requirements, if any do, with the simplest first. Each is solved under one criterion only. */
export async function meetingRemedies(
  planned: Planned,
  kit: Kit,
  search: Search,
): Promise<Proposal<Remedy>[]> {
  const meeting = new Meeting(kit, search);
  const found = new Map<string, State>();
  const whole = (): State[] => [...found.values()].filter((state) => missedIn(state) === 0);
  for (const start of startsOf(planned))
    for await (const state of meeting.ways(start, ORDER, [])) {
      const key = String(partsOf(state.remedy as Remedy).map(({ kind }) => kind));
      const known = found.get(key);
      if (!known || missedIn(state) < missedIn(known)) found.set(key, state);
      if (whole().length >= ENOUGH) break;
    }
  const size = ({ remedy }: State): number => remedy?.alsoMakes?.length ?? 0;
  return (whole().length > 0 ? whole() : [...found.values()])
    .sort((a, b) => missedIn(a) - missedIn(b) || size(a) - size(b))
    .slice(0, ENOUGH)
    .flatMap(({ remedy }) => remedy ?? []);
}
