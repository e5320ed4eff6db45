import type { CriterionId } from '../allocation/criteria';
import { modeIdOf } from '../allocation/criteria/presets';
import type { Codec } from '../exchange/formats/format';
import type { Purpose } from '../exchange/purposes';
import type { Elevation } from '../ground/terrain/elevation';
import { findMends } from '../planning/advice/mends';
import { trySchemes } from '../planning/advice/scheme-trials';
import { solarSizes } from '../planning/advice/solar-sizes';
import { withSuppliedAlternatives } from '../planning/automatic/alternatives';
import { Supplier } from '../planning/automatic/supplier';
import { calibrate, type Calibration } from '../planning/calibration';
import type { Server } from '../planning/coverage/job';
import { serversFor } from '../planning/coverage/servers';
import { sweepBatch } from '../planning/coverage/sweep';
import { type Failures, failuresOf } from '../planning/failures';
import type { Mesh } from '../planning/mesh/hearing';
import { plan, Planner } from '../planning/plan';
import { meetingCriteria, type Proposal } from '../planning/proposal';
import { type Reach, reachOf } from '../planning/reach';
import { withRest } from '../planning/rest';
import { type Plan, solvedResults } from '../planning/results';
import type { Hearing } from '../planning/run/mesh-results';
import { withNewProfiles } from '../planning/shift/moment';
import { withoutResults, withResults } from '../planning/stored-results';
import { type MeshTrial, untilStopped, type Work } from '../planning/work';
import type { AlternativeSummary } from '../presentation/alternative-summaries';
import { describeRoutingChange } from '../presentation/automatic';
import { solarSizeLabel } from '../presentation/energy';
import { caveatsOf, promisedLife } from '../presentation/proposals';
import { mendLabel, remedyLabel, remedyPromise } from '../presentation/remedies';
import { asStored } from '../project/automatic';
import { checkProject } from '../project/check';
import { writeProject } from '../project/file';
import { LIMITS } from '../project/limits';
import { findById, getById } from '../project/lookup';
import { ownPreset } from '../project/mesh';
import { isAutomatic, isMeshtastic, type Project } from '../project/schema';
import { needsSupply } from '../project/talk';
import { type Timing, timingOf } from '../project/tracks';
import { DistanceCache } from '../propagation/geodesy';
import type { Batch } from '../studies/batch';
import { previewOf, type SurveyPreview, type SurveyTable } from '../tables/survey/columns';
import { tableOf } from '../tables/survey/stored';
import { InputError } from '../text/input-error';
import { formatCount } from '../text/units';
import { type Advice, advise } from './advice';
import type { BatchName, CoverageRequest } from './batches';
import type { NamedBytes, Payload } from './contract';
import { applyDelta, deltaOf } from './delta';
import type { GroundRequest, Input } from './job-messages';
import { pack, type Packed, type SentColumns, unpack } from './pack';
import type { Design, Task } from './proposal';
import { withSteadyOnly } from './scenarios';
import { simulatesAlike, withSimulation } from './simulated';
import { packSupplied } from './supplied';
import { WorkerGround } from './worker-ground';

/** An edit that a worker found: `delta` turns the project that it was asked about into the edited one. */
export type Edited<Found> = Omit<Found, 'project'> & { readonly delta: string };

function edited<Found extends { project: Project }>(
  { project, ...found }: Found,
  base: Project,
): Edited<Found> {
  return { ...found, delta: JSON.stringify(deltaOf(project, base)) };
}

/** A proposal as the page lists it. */
export type Offer = Edited<{
  project: Project;
  kind: string;
  label: string;
  works: boolean;
  life?: string;
  /** Of a remedy in a plan with requirements: how the plan then stands to them, and the criteria that meet them all. */
  outcome?: string;
  meetsUnder?: CriterionId[];
}>;

function offered(proposal: Proposal<{ kind: string }>, label: string, base: Project): Offer {
  const { project, kind, works } = proposal;
  return edited({ project, kind, label, works, life: promisedLife(proposal) }, base);
}

/** Each is loaded only when it is asked for. */
const BATCHES: Record<BatchName, (request: never, ground: WorkerGround) => Promise<Batch>> = {
  study: async (request) => (await import('../studies/study-batch')).studyBatch(request),
  simulation: async (request) => (await import('../studies/simulations')).simulationBatch(request),
  coverage: async ({ job, terrain, bounds }: CoverageRequest, ground) =>
    sweepBatch(job, await ground.over(terrain, bounds)),
};

/** What a worker can do. It remembers the project of its last job, to which the next delta applies. */
export class Jobs {
  private project?: Project;
  private readonly sent: SentColumns = [];
  /** With its automatic links, as the page last got it. */
  private supplied?: Project;
  /** The page asks for a mesh's presets one by one, and all of them have the same paths. */
  private mesh?: { readonly hasGround?: boolean; readonly mesh: Mesh };
  private batch?: Batch;
  private survey?: SurveyTable;
  private readonly distances = new DistanceCache();
  private readonly supplier = new Supplier();
  private readonly planner = new Planner({ distances: this.distances });
  private readonly restPlanner = new Planner({ distances: this.distances });
  private readonly ground: WorkerGround;

  constructor(read?: (need: GroundRequest) => Promise<unknown>) {
    this.ground = new WorkerGround(read);
  }

  private take(delta: string): Project {
    return (this.project = checkProject(applyDelta(delta, this.project), this.project));
  }

  /** The terrain that supplied links and moving devices need, if the page holds it. */
  private async groundOf(project: Project, hasGround = false, moves = false): Promise<Elevation[]> {
    return hasGround && (moves || needsSupply(project)) ? this.ground.files(project.propagation.terrain) : [];
  }

  /** The project with its automatic links, in all alternatives, as JSON. */
  async supply({ delta, hasGround }: Input<'supply'>): Promise<string> {
    const stored = this.take(delta);
    const files = hasGround ? await this.ground.files(stored.propagation.terrain) : [];
    return JSON.stringify(await withSuppliedAlternatives(await this.supplier.supply(stored, files), files));
  }

  async plan(input: Input<'plan'>): Promise<Packed<Plan & Advice> & { supplied?: string }> {
    const { criteria, advice = [], trial, isDrag, holdsLast, hasGround, isMoment } = input;
    const [stored, options] = [this.take(input.delta), { distances: this.distances }];
    const files = await this.groundOf(stored, hasGround, isMoment);
    const project = await this.supplier.supply(
      isMoment ? await withNewProfiles(stored, files) : stored,
      files,
    );
    const compared = advice.includes('alternatives')
      ? await withSuppliedAlternatives(project, files)
      : project;
    const whole = this.planner.plan(project, criteria, isDrag);
    const planned = withRest(project, whole, options, this.restPlanner, isDrag);
    const schemeTrials =
      trial &&
      findById(project.links, trial.link) &&
      trySchemes(project, trial.link, trial.criterion, options).map((own) => {
        const { scheme, goodputBps, lifetimeS } = own;
        return { scheme, goodputBps, lifetimeS, caveat: caveatsOf(own).at(0) };
      });
    if (!holdsLast) this.sent.length = 0;
    const packed = pack(
      { ...withSteadyOnly(planned), schemeTrials, ...advise(compared, planned, advice, options) },
      this.sent,
    );
    const supplied = packSupplied(project, stored, holdsLast ? this.supplied : undefined);
    this.supplied = project;
    return { ...packed, supplied };
  }

  reach({ delta, plan, device }: Input<'reach'>): Reach {
    const project = this.take(delta);
    return reachOf(project, getById(project.devices, device), unpack(plan));
  }

  /** Who hears whom in a mesh, under its own preset, as its simulation would have it. The page holds any terrain. */
  async hearing({ delta }: Input<'hearing'>): Promise<Hearing> {
    const project = this.take(delta);
    const { hearingOf, meshOver } = await import('../planning/mesh/hearing');
    const mesh = await meshOver(project, await this.groundOf(project, true));
    return hearingOf(mesh, modeIdOf(ownPreset(project)));
  }

  /** Those of a mesh are simulated, and a stop leaves nothing of them. */
  async failures({ delta, plan, hasGround }: Input<'failures'>, work: Work): Promise<Failures | undefined> {
    const project = this.take(delta);
    if (isMeshtastic(project)) {
      const { meshFailuresOver } = await import('../planning/mesh/failures');
      return untilStopped(async () =>
        meshFailuresOver(project, await this.groundOf(project, hasGround), work),
      );
    }
    if (!isAutomatic(project)) return failuresOf(project, unpack(plan));
    return failuresOf(
      await this.supplier.supply(project, await this.groundOf(project, hasGround), { spares: true }),
    );
  }

  /** The plan with its simulation's figures. The project has its automatic links. */
  async simulate({ delta, plan, hasGround }: Input<'simulate'>, work: Work): Promise<Packed<Plan>> {
    const project = this.take(delta);
    const files = hasGround ? await this.ground.files(project.propagation.terrain) : [];
    const { flooded, runPlan, withSteps } = await import('../planning/run/run');
    if (isMeshtastic(project)) {
      const { meshOver } = await import('../planning/mesh/hearing');
      if (!this.mesh || this.mesh.hasGround !== hasGround || !simulatesAlike(this.mesh.mesh.project, project))
        this.mesh = { hasGround, mesh: await meshOver(project, files, work) };
      return pack(await withSteps(flooded({ ...this.mesh.mesh, project }, unpack(plan), {}), work));
    }
    return pack(await runPlan(project, unpack(plan), { files, withGrowth: true }, work));
  }

  /** The project has a shift. A stop leaves nothing of it. */
  async shift({ delta, criteria, hasGround }: Input<'shift'>, work: Work): Promise<Packed<Plan> | undefined> {
    const project = this.take(delta);
    const files = await this.groundOf(project, hasGround, true);
    const { playShift } = await import('../planning/shift/play');
    return untilStopped(async () =>
      pack(await playShift(project, timingOf(project) as Timing, criteria, { files }, work)),
    );
  }

  async meshAlternatives(
    { delta, hasGround }: Input<'meshAlternatives'>,
    work: Work,
  ): Promise<AlternativeSummary[]> {
    const project = this.take(delta);
    const files = hasGround ? await this.ground.files(project.propagation.terrain) : [];
    return (await import('./mesh-alternatives')).meshAlternatives(project, files, work);
  }

  async remedies({ delta, criteria, hasGround }: Input<'remedies'>, work: Work): Promise<Offer[]> {
    const project = this.take(delta);
    const files = hasGround ? await this.ground.files(project.propagation.terrain) : [];
    const { findRemedies } = await import('../planning/advice/remedies');
    const remedies = await findRemedies(project, criteria, { distances: this.distances, files, work });
    // The page applies them to the stored project, which may lack the scheme of the automatic links.
    const base = needsSupply(project) ? { ...asStored(project), schemes: undefined } : project;
    return remedies.map((remedy) => {
      const { stored = remedy.project } = remedy;
      const label = [remedyLabel(remedy), ...describeRoutingChange(project, stored)].join('. ');
      const promise = remedyPromise(remedy);
      const meetsUnder = promise.outcome ? meetingCriteria(remedy) : undefined;
      return { ...offered({ ...remedy, project: stored }, label, base), ...promise, meetsUnder };
    });
  }

  mends({ delta, plan }: Input<'mends'>): Offer[] {
    const project = this.take(delta);
    return findMends(project, unpack(plan)).map((mend) => offered(mend, mendLabel(mend), project));
  }

  /** Under the plan's first criterion. */
  solarSizes({ delta, plan, type }: Input<'solarSizes'>): Offer[] {
    const [project, planned] = [this.take(delta), unpack(plan)];
    const sizes = solarSizes(project, planned, solvedResults(planned)[0], getById(project.deviceTypes, type));
    return sizes.map((size) => offered(size, solarSizeLabel(size), project));
  }

  servers({ delta, type, devices, joins }: Input<'servers'>): Server[] {
    const project = this.take(delta);
    const own = devices.map((id) => getById(project.devices, id));
    return serversFor(project, getById(project.deviceTypes, type), own, joins);
  }

  async design(
    { delta, task }: Input<'design'>,
    work: Work,
  ): Promise<
    Edited<Omit<Design, 'stored' | 'plan' | 'shift' | 'json'>> & {
      stored?: string;
      plan: Packed<Plan>;
      shift?: Packed<Plan>;
    }
  > {
    const [project, asked] = [this.take(delta), JSON.parse(task) as Task];
    const files = await (asked.kind === 'schemes'
      ? this.groundOf(project, true)
      : this.ground.files(project.propagation.terrain));
    const { propose } = await import('./proposal');
    const { plan, stored, shift, json: _json, ...design } = await propose(project, asked, files, work);
    return {
      ...edited(design, project),
      stored: stored === design.project ? undefined : JSON.stringify(deltaOf(stored, project)),
      plan: pack(withSteadyOnly(plan)),
      shift: shift && pack(shift),
    };
  }

  /** For the crew of another worker's search. */
  async playTrial(trial: MeshTrial): Promise<Plan> {
    return (await import('../planning/mesh/variants')).playTrial(trial);
  }

  calibrate({ delta }: Input<'calibrate'>): Calibration {
    return calibrate(this.take(delta));
  }

  async openSurvey({ delta, file }: Input<'openSurvey'>): Promise<SurveyPreview> {
    this.take(delta);
    this.survey = await (await import('../exchange/survey-files')).readSurveyTable(file);
    return previewOf(this.survey);
  }

  /** `SurveyReport`, as JSON. */
  async fitSurvey({ delta, roles, choices, carried }: Input<'fitSurvey'>, work: Work): Promise<string> {
    const project = this.take(delta);
    const table = roles
      ? this.survey && { ...this.survey, roles }
      : project.survey && tableOf(project.survey);
    if (!table) throw new InputError('The solver was restarted. Import the survey again.');
    const files = carried ? await this.ground.files(project.propagation.terrain) : [];
    const sent = carried && { ...carried, type: getById(project.deviceTypes, carried.type) };
    const { fitSurvey } = await import('../tables/survey/fit');
    return JSON.stringify(await fitSurvey(project, table, JSON.parse(choices), sent, files, work));
  }

  async purposesOf(file: Input<'purposesOf'>): Promise<Purpose[]> {
    return (await import('../exchange/purposes')).purposesOf(file);
  }

  /** `Edited<Imported>`, as JSON. */
  async importTables({ delta, tables, choices }: Input<'importTables'>): Promise<string> {
    const project = this.take(delta);
    const { importTables } = await import('../tables/import/import-tables');
    return JSON.stringify(edited(importTables(project, JSON.parse(tables), JSON.parse(choices)), project));
  }

  async readAreas(bytes: Input<'readAreas'>): Promise<string> {
    return JSON.stringify(await (await import('../exchange/area-files')).readAreas(bytes));
  }

  /** `FileTrack[]`, as JSON. */
  async readTracks(file: Input<'readTracks'>): Promise<string> {
    return JSON.stringify(await (await import('../exchange/track-files')).readTracks(file));
  }

  /** Returns how many pieces the batch has. */
  async prepareBatch({ name, request }: Input<'prepareBatch'>): Promise<number> {
    this.batch = await BATCHES[name](JSON.parse(request) as never, this.ground);
    return this.batch.count;
  }

  runBatch({ from, to }: Input<'runBatch'>): unknown[] {
    const { batch } = this;
    if (!batch) throw new Error('The solver was restarted.');
    return Array.from({ length: to - from }, (_, i) => batch.run(from + i));
  }

  /** `Table[]`, as JSON. */
  async readTables({
    files,
    pasted,
    codePage,
  }: Omit<Payload<'readTables'>, 'handles'> & { files: readonly NamedBytes[] }): Promise<string> {
    const { readTables } = await import('../exchange/read-tables');
    const sources =
      pasted === undefined ? files : [{ name: 'Pasted text', bytes: new TextEncoder().encode(pasted) }];
    return JSON.stringify(
      (await Promise.all(sources.map((source) => readTables({ ...source, codePage })))).flat(),
    );
  }

  /** For a PDF, the HTML that the host is to print. */
  async render({
    project,
    format,
    criteria,
    simulated,
    shift,
    ...rest
  }: Payload<'exportPlan'>): Promise<Uint8Array> {
    const checked = checkProject(JSON.parse(project));
    const asShown = (allocated: Plan): Plan =>
      (simulated && withSimulation(allocated, unpack(simulated))) ?? allocated;
    if (format === 'zip')
      return (await import('../exchange/settings/write')).settingsZip(checked, rest, asShown);
    const isLong = rest.appendices?.some((id) => id !== 'comparison') ?? true;
    if (format === 'pdf' && isLong && checked.links.length + checked.devices.length > LIMITS.printedItems) {
      throw new InputError(
        `The tables of a PDF take at most ${formatCount(LIMITS.printedItems)} devices and links. Leave the appendices out, or export HTML or a workbook.`,
      );
    }
    const { CODECS } = await import('../exchange/formats/codecs');
    const { write } = CODECS[format === 'pdf' ? 'html' : format] as Required<Codec>;
    // The page has supplied any automatic links. Only made-up ground is at hand here, since the page holds the files.
    const { files } = await (await import('../planning/on-ground')).onGround(checked, []);
    return write({
      project: checked,
      files,
      plan: asShown(withRest(checked, plan(checked, criteria))),
      shift: shift && unpack(shift),
      ...rest,
    });
  }

  /** The bytes of a project file, with results for exactly these inputs. */
  serialise({ project, criteria }: { project: string; criteria: CriterionId[] }): Uint8Array {
    const checked = checkProject(JSON.parse(project));
    try {
      const solved = this.supplier.supplyNow(checked);
      return writeProject(withResults(solved, plan(solved, criteria, { distances: this.distances })));
    } catch {
      // Results can be computed again. Nothing about them may stand between the user and a saved plan.
      return writeProject(withoutResults(checked));
    }
  }
}

export type JobName = keyof Jobs;
export type JobInput<Name extends JobName> = Parameters<Jobs[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
