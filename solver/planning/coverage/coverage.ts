import { metresPerDegree } from '../../ground/terrain/grid';
import { wrapLongitude } from '../../propagation/geodesy';
import { type CoverageJob, rangesOf } from './job';

export interface Swept {
  readonly server: number;
  readonly cells: Uint32Array;
  /** NaN where the ground is not known. */
  readonly marginsDb: Float32Array;
}

export interface Covered {
  /** In square metres: within the radius, with a margin of 0 or more, the same to two servers, and without known ground. */
  readonly wholeM2: number;
  readonly coveredM2: number;
  readonly twiceM2: number;
  readonly unknownM2: number;
  /** The part of what is covered that lies farther from its server than the model can vouch for. */
  readonly beyondRangeM2: number;
}

const REACHED = 1;
const TWICE = 2;

/** The cells of one job, as its sectors come in, in any order. It takes 9 bytes a cell. */
export class Coverage {
  /** To the best server. NaN beyond the radius, and where the ground is not known. */
  readonly marginsDb: Float32Array;
  /** A position in the job's servers. */
  readonly best: Uint32Array;
  private readonly flags: Uint8Array;
  /** Where the job joins: the margins to each server, and Infinity beyond its radius. */
  private readonly sidesDb: readonly Float32Array[];

  constructor(readonly job: CoverageJob) {
    const count = job.grid.columns * job.grid.rows;
    this.marginsDb = new Float32Array(count).fill(NaN);
    this.best = new Uint32Array(count);
    this.flags = new Uint8Array(count);
    this.sidesDb = job.joins ? job.servers.map(() => new Float32Array(count).fill(Infinity)) : [];
  }

  private join({ server, cells, marginsDb }: Swept): void {
    const [own, other] = [this.sidesDb[server], this.sidesDb[1 - server]];
    cells.forEach((cell, i) => {
      // Two rays may meet one cell. The better counts, as for any server, so that their order does not matter.
      if (own[cell] === Infinity || Number.isNaN(own[cell]) || marginsDb[i] > own[cell])
        own[cell] = marginsDb[i];
      if (other[cell] === Infinity) return;
      this.flags[cell] = REACHED;
      this.marginsDb[cell] = Math.min(own[cell], other[cell]);
      this.best[cell] = Number(this.sidesDb[1][cell] < this.sidesDb[0][cell]);
    });
  }

  add(swept: Swept): void {
    if (this.job.joins) return this.join(swept);
    const { server, cells, marginsDb } = swept;
    const { marginsDb: known, best, flags } = this;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      const marginDb = marginsDb[i];
      flags[cell] |= marginDb >= 0 && known[cell] >= 0 && best[cell] !== server ? REACHED | TWICE : REACHED;
      if (
        Number.isNaN(marginDb) ||
        marginDb < known[cell] ||
        (marginDb === known[cell] && server > best[cell])
      )
        continue;
      known[cell] = marginDb;
      best[cell] = server;
    }
  }

  /** Whether two or more servers cover the cell. */
  isShared(cell: number): boolean {
    return (this.flags[cell] & TWICE) !== 0;
  }

  covered(): Covered {
    const { grid, servers, radiusM, joins } = this.job;
    const { columns, rows, north, west, lonStep, latStep } = grid;
    const areas = { wholeM2: 0, coveredM2: 0, twiceM2: 0, unknownM2: 0, beyondRangeM2: 0 };
    const rangesM = rangesOf(this.job).map(({ distanceM }) => distanceM);
    for (let row = 0, cell = 0; row < rows; row++) {
      const lat = north - latStep * (row + 0.5);
      const degree = metresPerDegree(lat);
      const isBeyond = (server: number, column: number): boolean =>
        rangesM[server] < radiusM &&
        (wrapLongitude(west + lonStep * (column + 0.5) - servers[server].lon) * degree.east) ** 2 +
          ((lat - servers[server].lat) * degree.north) ** 2 >
          rangesM[server] ** 2;
      const cellM2 = lonStep * degree.east * latStep * degree.north;
      for (const end = cell + columns; cell < end; cell++) {
        if (this.flags[cell] === 0) continue;
        areas.wholeM2 += cellM2;
        if (this.marginsDb[cell] >= 0) {
          areas.coveredM2 += cellM2;
          const column = cell - row * columns;
          if (joins ? isBeyond(0, column) || isBeyond(1, column) : isBeyond(this.best[cell], column))
            areas.beyondRangeM2 += cellM2;
        } else if (Number.isNaN(this.marginsDb[cell])) areas.unknownM2 += cellM2;
        if (this.isShared(cell)) areas.twiceM2 += cellM2;
      }
    }
    return areas;
  }
}
