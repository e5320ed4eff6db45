import { untrack } from 'svelte';
import { type Bounds, sizeOf } from '../../solver/ground/terrain/grid';
import { Coverage } from '../../solver/planning/coverage/coverage';
import { areaOf, type CoverageJob } from '../../solver/planning/coverage/job';
import type { SweptPiece } from '../../solver/planning/coverage/sweep';
import { isSame } from '../../solver/planning/slots';
import {
  type Colouring,
  COVERAGE_VIEWS,
  type CoverageView,
  describeCoverage,
  usualCoverageOf,
} from '../../solver/presentation/coverage';
import { findById, getById } from '../../solver/project/lookup';
import type { DeviceType } from '../../solver/project/schema';
import type { CoverageRequest } from '../../solver/service/batches';
import { WorkerPool } from '../../solver/service/pool';
import { messageOf } from '../../solver/text/input-error';
import { plural } from '../../solver/text/units';
import { spawnWorker } from '../host/workers';
import { editor } from '../state/editor.svelte';
import { type About, lanes } from '../state/lane.svelte';
import { orMessage } from '../state/or-message';
import { Question, until } from '../state/question.svelte';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';
import { isSameMap, type MapRequest, requestFor, type Sizes } from './request';

interface Drawn {
  readonly request: MapRequest;
  readonly cells: Coverage;
  readonly description: string;
}

/** The ground is read this much farther than the radius, so that a drag seldom needs more. */
const SPARE = 1.3;
/** Each holds its own copy of the ground. */
const MOST_THREADS = 4;

/** The coverage layer. It is a way of looking at the project, and no part of it. */
class CoverageLayer {
  isOn: boolean = $state(false);
  typeId: string = $state('');
  /** In a mesh, the nodes that repeat stand for the gateways. */
  target: 'gateways' | 'selected' | 'joining' = $state('gateways');
  /** The site loss of the device in every cell. */
  lossDb: number = $state(0);
  colouredBy: CoverageView = $state('margin');
  sizes: Sizes = $state.raw({});
  /** While the map sharpens. */
  progress: number | undefined = $state();

  private drawn: Drawn | undefined = $state.raw();
  private stopped: { request: MapRequest; cause?: string } | undefined = $state.raw();
  private isBusy = $state(false);
  private last?: MapRequest;
  private pool?: WorkerPool;
  /** Where the workers hold the ground. */
  private bounds?: Bounds;

  readonly type: DeviceType | undefined = $derived(
    findById(editor.project.deviceTypes, this.typeId) ?? usualCoverageOf(editor.project).type(editor.project),
  );
  /** Or why there can be no map. */
  private readonly wanted: About<'servers'> | string = $derived.by(() => {
    if (!this.isOn) return '';
    const { project } = editor;
    const { target } = this;
    const usual = usualCoverageOf(project);
    const servers = target === 'gateways' ? usual.servers(project) : [];
    const devices = servers.length > 0 ? servers : editor.devices;
    if (target === 'joining' && devices.length !== 2)
      return 'Select the two devices that a relay is to join.';
    if (!this.type || devices.length === 0)
      return `${target === 'gateways' ? `${usual.lack} ` : ''}Select the devices to be reached.`;
    if (terrain.hindrance) return terrain.hindrance;
    return { project, type: this.type.id, devices: devices.map(({ id }) => id), joins: target === 'joining' };
  });
  readonly servers = new Question(lanes.main, 'servers', () =>
    typeof this.wanted === 'string' ? undefined : this.wanted,
  );
  /** It is `undefined` until the servers are known. */
  private readonly request: MapRequest | string | undefined = $derived.by(() => {
    const { last } = this.servers;
    if (typeof this.wanted === 'string') return this.wanted;
    if (!last?.answer) return last?.failure;
    const { project, type, joins } = last.asked;
    const servers = last.answer;
    const request = orMessage(() =>
      requestFor(
        project,
        getById(project.deviceTypes, type),
        servers,
        terrain.files,
        this.sizes,
        joins,
        this.lossDb,
      ),
    );
    if (typeof request === 'string') return request;
    return (this.last = this.last && isSameMap(this.last, request) ? this.last : request);
  });

  readonly isStopped: boolean = $derived(
    this.request !== undefined && this.stopped?.request === this.request,
  );
  readonly hindrance: string | undefined = $derived(
    typeof this.request === 'string' ? this.request : this.isStopped ? this.stopped?.cause : undefined,
  );
  /** An older map stays until the next is ready, unless a device that it names has gone. */
  readonly shown: Drawn | undefined = $derived(
    this.hindrance === undefined &&
      this.drawn?.cells.job.servers.every(({ id }) => findById(editor.project.devices, id))
      ? this.drawn
      : undefined,
  );
  readonly isSharp: boolean = $derived(
    typeof this.request === 'object' && this.shown?.cells.job === this.request.fine,
  );
  readonly colouring: Colouring | undefined = $derived.by(() => {
    const { shown, colouredBy } = this;
    return shown && COVERAGE_VIEWS[colouredBy].colouring(shown.cells, editor.project);
  });

  /** Reactive. */
  follow(): void {
    void [this.request, this.stopped, view.dragging];
    untrack(() => this.isBusy || this.work());
  }

  /** Until there is no work left. */
  settled(): Promise<void> {
    return until(() => !this.servers.isStale && !this.isBusy);
  }

  /** The coarse map stays. */
  stop(): void {
    if (typeof this.request === 'object') this.stopped = { request: this.request };
  }

  resume(): void {
    this.stopped = undefined;
  }

  startAfresh(): void {
    Object.assign(this, {
      isOn: false,
      typeId: '',
      target: 'gateways',
      lossDb: 0,
      sizes: {},
      drawn: undefined,
    });
  }

  private boundsFor({ servers, radiusM }: CoverageJob): Bounds {
    const [need, has] = [areaOf(servers, radiusM), this.bounds];
    const holds =
      has && has.west < need.west && has.east > need.east && has.south < need.south && has.north > need.north;
    if (holds && sizeOf(has).wideM < 2 * sizeOf(need).wideM) return has;
    return (this.bounds = areaOf(servers, SPARE * radiusM));
  }

  /** A coarse map is always finished, so that a drag sees one after another. */
  private async draw(request: MapRequest, isFine: boolean): Promise<void> {
    const job = isFine ? request.fine : request.coarse;
    if (this.drawn && !isSame(this.drawn.request.files, request.files)) this.dismissWorkers();
    const sent: CoverageRequest = { job, terrain: request.terrain, bounds: this.boundsFor(job) };
    const cells = new Coverage(job);
    let [done, offGround] = [0, 0];
    if (isFine) this.progress = 0;
    this.pool ??= new WorkerPool(spawnWorker, Math.min(MOST_THREADS, navigator.hardwareConcurrency));
    await this.pool.stream(
      { name: 'coverage', request: JSON.stringify(sent) },
      (piece, _index, part) => {
        cells.add(piece as SweptPiece);
        [done, { offGround }] = [part, piece as SweptPiece];
        if (isFine) this.progress = part;
      },
      () => !isFine || (this.request === request && !this.isStopped),
    );
    if (done < 1) return;
    const note =
      offGround > 0
        ? ` The terrain has no elevation data at ${plural(offGround, 'device')} to be reached.`
        : '';
    this.drawn = { request, cells, description: describeCoverage(cells, request.type) + note };
  }

  private dismissWorkers(): void {
    this.pool?.cancel();
    this.pool = this.bounds = undefined;
  }

  private async work(): Promise<void> {
    this.isBusy = true;
    for (let { request } = this; typeof request === 'object' && !this.isStopped; { request } = this) {
      const isFine = this.drawn?.request === request;
      if (isFine && (this.isSharp || view.dragging)) break;
      try {
        await this.draw(request, isFine);
      } catch (error) {
        this.stopped = { request, cause: messageOf(error) };
        this.dismissWorkers();
      }
      this.progress = undefined;
    }
    if (!this.isOn) {
      this.dismissWorkers();
      this.drawn = this.stopped = this.last = undefined;
    }
    this.isBusy = false;
  }
}

export const coverage = new CoverageLayer();
