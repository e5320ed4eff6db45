import { loadHighs } from '../packet/highs';
import { briefOf } from '../planning/design/brief';
import { SearchSpace } from '../planning/design/search-space';
import { findRoutes } from '../planning/design/find-routes';
import { judge } from '../planning/design/judge';
import { draftOf } from '../planning/design/search-routes';
import { cheapestShape } from '../routing/lengthen';
import { cheapestSetting, energyPrices, HEAR_W, type Mesh, SEND_W } from '../routing/mesh';
import { formatCount, formatDuration, formatNumber, formatPercent } from '../text/units';
import { formatMs, judged, show } from './measure';
import { loraField } from './networks';

const [LEAST_GAIN, LEAST_OF_BOUND, MOST_OF_PROGRAM] = [1.5, 0.7, 0.25];
const NEIGHBOURS = 60;

/** The time that HiGHS takes for the whole program at once: each sensor's nearest neighbours, each hop in its setting of least energy. */
function plainProgramMs(mesh: Mesh): number {
  const { leaving, to, idleW, energyJ, demands } = mesh;
  const nodes = idleW.length;
  const prices = energyPrices(mesh);
  const [starts, indices, values]: number[][] = [[0], [], []];
  const add = (row: number, value: number): unknown => value && (values[indices.push(row) - 1] = value);
  // Traffic counts in what one sensor sends, and drains in what it draws when idle.
  const [{ from: first, perS }] = demands;
  const perW = energyJ.map((joules) => energyJ[first] / (joules * idleW[first]));
  for (const { from } of demands) {
    const arcs = Array.from(
      { length: leaving[from + 1] - leaving[from] },
      (_, i) => leaving[from] + i,
    ).filter(mesh.works);
    const priced = arcs
      .map((arc) => ({ arc, ...cheapestSetting(mesh, arc, 0, prices) }))
      .sort((a, b) => a.price - b.price);
    for (const { arc, at } of priced.slice(0, NEIGHBOURS)) {
      add(from, perS * mesh.menuOf(arc)[at + SEND_W] * perW[from]);
      add(to[arc], perS * mesh.menuOf(arc)[at + HEAR_W] * perW[to[arc]]);
      add(nodes + from, 1);
      add(nodes + to[arc], perW[to[arc]] && -1);
      starts.push(indices.length);
    }
  }
  perW.forEach((scale, node) => add(node, scale && -1));
  const size = { numCols: starts.push(indices.length) - 1, numRows: 2 * nodes };
  const colLower = new Array<number>(size.numCols).fill(0);
  const sent = Array.from(perW, (scale) => Number(scale > 0));
  const highs = loadHighs();
  return highs.withModel((model) => {
    model.options.set({ output_flag: false });
    model.passModel({
      ...size,
      colCost: [...colLower.slice(1), 1],
      colLower,
      colUpper: colLower.map(() => Infinity),
      rowLower: [...sent.map(() => -Infinity), ...sent],
      rowUpper: [...perW.map((scale, node) => -scale * idleW[node]), ...sent],
      matrix: { format: 'csc', ...size, starts, indices, values },
    });
    const startMs = performance.now();
    model.run();
    if (model.getModelStatus() !== highs.constants.modelStatus.optimal)
      throw new Error('The plain program was not solved.');
    return performance.now() - startMs;
  });
}

export async function designSpeed(): Promise<void> {
  const rows: string[][] = [];
  for (const sensors of [30, 100, 1000])
    for (const seed of [1, 2, 3]) {
      const project = loraField(sensors, seed);
      const startMs = performance.now();
      const { firstEmptyS = NaN, boundS = NaN } = await findRoutes(project);
      const ms = performance.now() - startMs;
      const space = new SearchSpace(briefOf(project, {}));
      const { mesh } = space;
      const gain = firstEmptyS / judge(space, draftOf(mesh, cheapestShape(mesh, space.standing), [])).lifeS;
      const programMs = sensors < 1000 ? undefined : plainProgramMs(mesh);
      rows.push([
        formatCount(sensors),
        String(seed),
        formatDuration(firstEmptyS),
        judged(formatNumber(gain), gain >= LEAST_GAIN && gain < Infinity),
        judged(formatPercent(firstEmptyS / boundS), firstEmptyS >= LEAST_OF_BOUND * boundS),
        formatMs(ms),
        programMs ? formatMs(programMs) : '',
        programMs ? judged(formatNumber(ms / programMs), ms < MOST_OF_PROGRAM * programMs) : '',
      ]);
    }
  show(
    `Find Routes, with its bound (aims: ${LEAST_GAIN} times the least-energy tree, ${formatPercent(LEAST_OF_BOUND)} of the bound, ${MOST_OF_PROGRAM} of the plain program's time)`,
    [['Sensors', 'Seed', 'Life', 'Over the tree', 'Of the bound', 'Time', 'Plain program', 'Ratio'], ...rows],
  );
}
