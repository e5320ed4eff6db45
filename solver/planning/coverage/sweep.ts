import { lonIn, metresPerDegree } from '../../ground/terrain/grid';
import { type Ground, heightAt, heightInCells } from '../../ground/terrain/ground';
import { type LatLon, wrapLongitude } from '../../propagation/geodesy';
import { crossingsOf } from '../../propagation/obstacles';
import { Ray } from '../../propagation/ray';
import { patternLossDb } from '../antenna';
import { lossesOf, terminalOf, totalDb } from '../path-loss';
import { Coverage, type Swept } from './coverage';
import type { CoverageJob, Server } from './job';

/** Some neighbouring rays of one server: a few hundredths of a second's work. */
export interface Sector {
  readonly server: number;
  readonly from: number;
  readonly to: number;
}

export type SweptPiece = Swept & { readonly offGround: number };

const RADIANS = Math.PI / 180;
const SECTOR_CELLS = 20_000;

/** So many that at the rim, each row and each column of cells meets a ray in every cell. Far north, the rays curve over the grid. */
function rayCount({ radiusM, cellM, grid, servers }: CoverageJob, server: number): number {
  const lat = Math.abs(servers[server].lat) + radiusM / 111e3;
  const sideM = Math.min(cellM, grid.lonStep * metresPerDegree(lat).east);
  const turn = Math.min(0.5, (radiusM / 6.37e6) * Math.tan(lat * RADIANS));
  return Math.max(64, Math.ceil((2.05 * Math.PI * radiusM) / (sideM * Math.cos(Math.PI / 4 + turn))));
}

export function sectorsOf(job: CoverageJob): Sector[] {
  const each = Math.ceil((3 * SECTOR_CELLS * job.cellM) / job.radiusM);
  return job.servers.flatMap((_, server) => {
    const rays = rayCount(job, server);
    return Array.from({ length: Math.ceil(rays / each) }, (_, i) => ({
      server,
      from: i * each,
      to: Math.min(rays, (i + 1) * each),
    }));
  });
}

/** The parabola that starts as a geodesic does: degrees a metre, and a square metre. */
interface Course {
  /** In radians. */
  readonly bearing: number;
  readonly latRate: number;
  readonly lonRate: number;
  readonly latBend: number;
  readonly lonBend: number;
  readonly end: LatLon;
}

function courseOf({ lat, lon }: LatLon, bearing: number, radiusM: number): Course {
  const { east, north } = metresPerDegree(lat);
  const latRate = Math.cos(bearing) / north;
  const lonRate = Math.sin(bearing) / east;
  const turn = RADIANS * Math.sin(lat * RADIANS) * lonRate;
  const latBend = (-turn * Math.sin(bearing)) / (2 * north);
  const lonBend = (turn * Math.cos(bearing)) / east;
  const end = {
    lat: lat + radiusM * (latRate + radiusM * latBend),
    lon: wrapLongitude(lon + radiusM * (lonRate + radiusM * lonBend)),
  };
  return { bearing, latRate, lonRate, latBend, lonBend, end };
}

/** Places along a ray, from near to far. */
interface Points {
  readonly alongM: Float64Array;
  /** The height of the ground there. */
  readonly groundM: Float64Array;
  count: number;
}

/** The cells of one ray. */
interface Found extends Points {
  readonly cells: Uint32Array;
  /** How far to the right of the ray each lies. */
  readonly asideM: Float32Array;
  readonly marginsDb: Float32Array;
}

/** Finds the cells whose middles lie within `wedge` of the ray, as a tangent, from near to far. */
function findCells(
  { grid, radiusM }: CoverageJob,
  server: Server,
  course: Course,
  wedge: number,
  found: Found,
): void {
  const { lonStep, latStep, columns, rows } = grid;
  const { latRate, lonRate, latBend, lonBend } = course;
  const near = metresPerDegree(server.lat);
  const far = metresPerDegree(course.end.lat);
  const startX = (lonIn(grid, server.lon) - grid.west) / lonStep;
  const startY = (grid.north - server.lat) / latStep;
  // It goes from one column's middle to the next, or from row to row if it crosses more of those.
  const byColumns = Math.abs(lonRate / lonStep) > Math.abs(latRate / latStep);
  const rate = byColumns ? lonRate / lonStep : -latRate / latStep;
  const bend = (byColumns ? lonBend / lonStep : -latBend / latStep) * Math.sign(rate);
  const toMiddle = Math.sign(rate) * (0.5 - (byColumns ? startX : startY)) + 1e-7;
  const speed = Math.abs(rate);
  const mostM = radiusM + 1 / speed;
  const rateX = lonRate / lonStep;
  const bendX = lonBend / lonStep;
  const rateY = latRate / latStep;
  const bendY = latBend / latStep;
  const eastGrowth = (far.east - near.east) / radiusM;
  const northGrowth = (far.north - near.north) / radiusM;
  found.count = 0;
  for (let crossed = toMiddle - Math.floor(toMiddle); ; crossed++) {
    const metres = (2 * crossed) / (speed + Math.sqrt(rate * rate + 4 * bend * crossed));
    if (!(metres < mostM)) return;
    const x = startX + metres * (rateX + metres * bendX);
    const y = startY - metres * (rateY + metres * bendY);
    if (x < 0 || y < 0 || x >= columns || y >= rows) continue;
    const eastScale = near.east + eastGrowth * metres;
    const northScale = near.north + northGrowth * metres;
    const eastM = ((x | 0) + 0.5 - x) * lonStep * eastScale;
    const northM = (y - (y | 0) - 0.5) * latStep * northScale;
    const eastward = (lonRate + 2 * metres * lonBend) * eastScale;
    const northward = (latRate + 2 * metres * latBend) * northScale;
    const alongM = metres + eastM * eastward + northM * northward;
    const asideM = eastM * northward - northM * eastward;
    if (alongM > radiusM || Math.abs(asideM) > wedge * alongM + 1e-3) continue;
    found.asideM[found.count] = asideM;
    found.cells[found.count] = (y | 0) * columns + (x | 0);
    found.alongM[found.count++] = alongM;
  }
}

/** Gives the points their heights. */
function readGround(
  ground: Ground,
  server: Server,
  course: Course,
  { alongM, groundM, count }: Points,
): void {
  const { lonStep, latStep } = ground;
  const startX = (lonIn(ground, server.lon) - ground.west) / lonStep - 0.5;
  const startY = (ground.north - server.lat) / latStep - 0.5;
  const rateX = course.lonRate / lonStep;
  const bendX = course.lonBend / lonStep;
  const rateY = course.latRate / latStep;
  const bendY = course.latBend / latStep;
  for (let i = 0; i < count; i++) {
    const metres = alongM[i];
    groundM[i] = heightInCells(
      ground,
      startX + metres * (rateX + metres * bendX),
      startY - metres * (rateY + metres * bendY),
    );
  }
}

const ray = new Ray();

/** Extends the ray by the steps from `step` up to `end`, and returns the next. */
function takeSteps({ alongM, groundM }: Points, step: number, end: number): number {
  for (; step < end; step++) if (!Number.isNaN(groundM[step])) ray.push(alongM[step], groundM[step]);
  return step;
}

/** Gives the cells their margins, in one pass over the ground, which the ray takes in at `steps`. */
function judgeCells(
  { scenery, antenna, lossDb, radiusM }: CoverageJob,
  server: Server,
  course: Course,
  ground: Ground | undefined,
  steps: Points,
  found: Found,
): void {
  const { beam } = server;
  const startM = steps.groundM[0];
  const crossings = crossingsOf(scenery.obstacles, server, course.end, radiusM);
  const from = terminalOf(scenery, server);
  const to = terminalOf(scenery, antenna);
  ray.start(startM, startM + from.heightM);
  for (let i = 0, step = 1; i < found.count; i++) {
    const alongM = found.alongM[i];
    const lengthM = Math.max(1, alongM);
    if (ground) step = takeSteps(steps, step, lengthM / ground.stepM - 0.5);
    const endM = found.groundM[i];
    const riseM = endM + antenna.heightM - startM - server.heightM;
    const distanceM = Math.max(1, Math.sqrt(alongM * alongM + riseM * riseM));
    const span = {
      from,
      to,
      lengthM,
      distanceM,
      crossings,
      ray: ground && ray.aim(lengthM, endM, endM + to.heightM),
    };
    // A narrow beam changes much between two rays, so each cell is judged at its own bearing.
    const offAxisDb = beam
      ? patternLossDb(
          beam,
          (course.bearing + Math.atan2(found.asideM[i], lengthM)) / RADIANS - beam.bearingDeg,
        )
      : 0;
    const budgetDb = server.budgetDb - lossDb - offAxisDb;
    found.marginsDb[i] = Number.isNaN(riseM) ? NaN : budgetDb - totalDb(lossesOf(scenery, span, true));
  }
}

/** Room for the cells of a sector. It is reused, since the garbage of each would linger until a full collection. */
let gathered = { cells: new Uint32Array(0), marginsDb: new Float32Array(0) };

/**
 * Each cell belongs to the ray that passes nearest to its middle, and is judged at that distance along it. Loss is the same both
 * ways, so the rays run out from the server, and one pass over the ground serves all their cells.
 */
export function sweepSector(job: CoverageJob, ground: Ground | undefined, sector: Sector): Swept {
  const server = job.servers[sector.server];
  const rays = rayCount(job, sector.server);
  // Neighbours overlap a little, so that rounding loses no cell between them.
  const wedge = 1.01 * Math.tan(Math.PI / rays);
  const most = Math.ceil(rays / 8 + 3);
  const found = {
    alongM: new Float64Array(most),
    groundM: new Float64Array(most),
    count: 0,
    cells: new Uint32Array(most),
    asideM: new Float32Array(most),
    marginsDb: new Float32Array(most),
  };
  const stepM = ground?.stepM ?? job.radiusM;
  const alongM = new Float64Array(Math.ceil(job.radiusM / stepM) + 1).map((_, step) => step * stepM);
  const steps = { alongM, groundM: new Float64Array(alongM.length), count: alongM.length };
  const room = (sector.to - sector.from) * most;
  if (gathered.cells.length < room)
    gathered = { cells: new Uint32Array(room), marginsDb: new Float32Array(room) };
  const { cells, marginsDb } = gathered;
  let count = 0;
  for (let r = sector.from; r < sector.to; r++) {
    const course = courseOf(server, (2 * Math.PI * r) / rays, job.radiusM);
    findCells(job, server, course, wedge, found);
    if (ground) {
      readGround(ground, server, course, steps);
      readGround(ground, server, course, found);
    }
    judgeCells(job, server, course, ground, steps, found);
    cells.set(found.cells.subarray(0, found.count), count);
    marginsDb.set(found.marginsDb.subarray(0, found.count), count);
    count += found.count;
  }
  return { server: sector.server, cells: cells.slice(0, count), marginsDb: marginsDb.slice(0, count) };
}

/** They serve no cell. */
export function serversOffGround({ servers }: CoverageJob, ground?: Ground): Server[] {
  return servers.filter(({ lat, lon }) => ground && Number.isNaN(heightAt(ground, lat, lonIn(ground, lon))));
}

/** All of it, on this thread. */
export function coverageOf(job: CoverageJob, ground?: Ground): Coverage {
  const coverage = new Coverage(job);
  for (const sector of sectorsOf(job)) coverage.add(sweepSector(job, ground, sector));
  return coverage;
}

/** The same in pieces, for any thread. Each says how many servers stand where the terrain has no height. */
export function sweepBatch(
  job: CoverageJob,
  ground?: Ground,
): { count: number; run(index: number): SweptPiece } {
  const [sectors, offGround] = [sectorsOf(job), serversOffGround(job, ground).length];
  return {
    count: sectors.length,
    run: (index) => ({ ...sweepSector(job, ground, sectors[index]), offGround }),
  };
}
