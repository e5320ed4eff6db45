// Plays a shift: each step is planned afresh where the devices then are, and drains the batteries.
import type { CriterionId } from '../../allocation/criteria';
import type { Elevation } from '../../ground/terrain/elevation';
import { asStored } from '../../project/automatic';
import { grouped } from '../../project/edits/receivers';
import { isOn } from '../../project/lookup';
import { type Project, sharesBand } from '../../project/schema';
import { checkSteps, hasTracks, isTracked, positionAt, stepMiddleS, type Timing } from '../../project/tracks';
import { InputError } from '../../text/input-error';
import { Supplier } from '../automatic/supplier';
import { landOf } from '../land';
import { buildNetwork, type Network } from '../network';
import { comparedIn, plan } from '../plan';
import { needsGround } from '../profiles';
import { withRest } from '../rest';
import { type Plan, Planned } from '../results';
import { runPlan, USUAL_SEED } from '../run/run';
import { Work } from '../work';
import { Ledger } from './ledger';
import { projectAt, withNewProfiles } from './moment';

export interface ShiftOptions {
  /** The project's terrain. */
  readonly files?: readonly Elevation[];
  /** Of the simulations of packet radios. */
  readonly seed?: number;
}

/** By step: for how many steps from this one on every device stays where it is, this one included. */
function stillSteps({ devices }: Project, timing: Timing): Uint32Array {
  const still = new Uint32Array(timing.steps).fill(1);
  const tracks = devices.filter(isOn).filter(isTracked);
  for (let step = timing.steps - 2; step >= 0; step--) {
    const stays = tracks.every(({ track }) => {
      const [now, next] = [step, step + 1].map((own) => positionAt(track, stepMiddleS(timing, own)));
      return now.lat === next.lat && now.lon === next.lon;
    });
    if (stays) still[step] += still[step + 1];
  }
  return still;
}

/** A plan without links, in which every flow takes part. Its results are those of the whole shift. */
function planOf({ links }: Project, { layout, fleet }: Network, results: Plan['results']): Plan {
  const [none, off] = [new Float64Array(0), new Int32Array(links.length).fill(-1)];
  return {
    ...layout,
    linkSlots: off,
    idle: { ...layout.idle, slots: off },
    traffic: { ...layout.traffic, isFound: layout.traffic.isFound.map(() => 1) },
    fleet,
    marginDb: none,
    maxW: none,
    chance: none,
    warningBits: new Uint32Array(0),
    results,
  };
}

/**
 * The plan that comes back belongs to the stored project, and is judged and told as any other. Criteria share each step's routes and
 * budgets for as long as the same batteries are empty. A stop throws, as `Work.step` does.
 */
export async function playShift(
  given: Project,
  timing: Timing,
  criteria: readonly CriterionId[],
  { files = [], seed = USUAL_SEED }: ShiftOptions = {},
  work: Work = new Work(),
): Promise<Plan> {
  const [stored, startMs] = [asStored(given), performance.now()];
  checkSteps(stored, timing);
  if (hasTracks(stored) && needsGround(stored) && files.length === 0)
    throw new InputError(
      'The paths of devices that move depend on the terrain, and the elevation files are not at hand.',
    );
  const start = buildNetwork({ ...stored, links: [] });
  const ledgers = comparedIn(stored, criteria).map((id) => new Ledger(id, stored, start, timing));
  const [supplier, still, isShared] = [new Supplier(), stillSteps(stored, timing), sharesBand(stored)];
  const land = isShared ? undefined : await landOf(stored, files);
  // MLT weighs the charges that are left, and so has a new answer even during a wait. Where nothing ever moves, its first one holds.
  const followsCharges = (ledger: Ledger): boolean =>
    ledger.criterion === 'mlt' && isShared && still[0] < timing.steps;

  for (let step = 0; step < timing.steps; step++) {
    await work.step('shift', step / timing.steps, true);
    const hasMoved = step === 0 || still[step - 1] === 1;
    const due = ledgers.filter((ledger) => hasMoved || !ledger.isCurrent || followsCharges(ledger));
    for (const alike of grouped(due.map((ledger) => [ledger.emptied, ledger])).values()) {
      const weighed = alike.find(({ criterion }) => criterion === 'mlt');
      const charges = (weighed ?? alike[0]).chargesAt(step);
      const placed = projectAt(stored, stepMiddleS(timing, step), charges, weighed !== undefined);
      const project = await supplier.supply(await withNewProfiles(placed, files), files);
      let planned = withRest(
        project,
        plan(
          project,
          alike.map(({ criterion }) => criterion),
        ),
      );
      if (!isShared) {
        const options = { land, part: still[step] / timing.steps, seed: (seed + step) % 2 ** 32 };
        planned = await runPlan(
          project,
          planned,
          options,
          work.asPart('shift', () => step / timing.steps),
        );
      }
      const whole = new Planned(project, planned);
      for (const ledger of alike) ledger.take(whole);
    }
    for (const ledger of ledgers) ledger.advance(step);
  }
  const runMs = performance.now() - startMs;
  return planOf(
    stored,
    start,
    ledgers.map((ledger) => ledger.result(runMs, seed)),
  );
}
