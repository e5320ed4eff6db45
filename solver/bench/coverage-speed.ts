import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Elevation } from '../ground/terrain/elevation';
import { groundOver } from '../ground/terrain/ground';
import { hillHeightM } from '../ground/terrain/hills';
import { inMemory } from '../ground/terrain/raster';
import { differencesDb } from '../planning/coverage/agreement';
import { areaOf, coverageJob } from '../planning/coverage/job';
import { serversFor } from '../planning/coverage/servers';
import { coverageOf } from '../planning/coverage/sweep';
import { readProject, writeProject } from '../project/file';
import { gatewaysOf } from '../project/lookup';
import { formatCount, formatDb, formatNumber } from '../text/units';
import { formatMs, judged, mediansMs, ROOT, show } from './measure';
import { inScratchFolder, runCli } from './scaling';

const RADIUS_M = 20_000;
/** Square cells of this side are about as many as SPLAT! has at 45° north. */
const CELL_M = 75;
/** Times as fast as SPLAT!. */
const AIM = 4;
const RUNS = 5;
const SIDE = 1201;
const TILE = 'N45W004.hgt';
const MAST = { lat: 45.5, lon: -3.5, heightM: 20 };

function hillTile(): Buffer {
  const bytes = Buffer.alloc(2 * SIDE * SIDE);
  for (let i = 0; i < SIDE * SIDE; i++)
    bytes.writeInt16BE(Math.round(hillHeightM(65 * (i % SIDE), -92.6 * Math.floor(i / SIDE), 1)), 2 * i);
  return bytes;
}

export async function coverageSpeed(): Promise<void> {
  const farms = readProject(readFileSync(join(ROOT, 'assets/examples/hill-farms.d2d')));
  const [[type], tile] = [farms.deviceTypes, hillTile()];
  const project = {
    ...farms,
    devices: [{ ...gatewaysOf(farms)[0], ...MAST }],
    links: [],
    flows: [],
    areas: undefined,
  };
  const inputs = {
    [TILE]: tile,
    'plan.d2d': writeProject(project),
    // SPLAT! counts longitude to the west.
    'tx.qth': `tx\n${MAST.lat}\n${-MAST.lon}\n${MAST.heightM}m\n`,
    'tx.lrp': '15\n0.005\n301\n868\n5\n1\n0.5\n0.5\n',
  };
  const command = `coverage plan.d2d --type ${type.id} --radius-m ${RADIUS_M} -o out.tif --terrain ${TILE}`;
  const ours = (cellM: number): ReturnType<typeof runCli> => runCli(`${command} --cell-m ${cellM}`, inputs);
  const rows = inScratchFolder(inputs, (folder) => {
    const peer = (line: string): number => {
      const [[program, ...args], start] = [line.split(' '), performance.now()];
      execFileSync(program, args, { cwd: folder, stdio: 'ignore' });
      return performance.now() - start;
    };
    peer(`srtm2sdf ${TILE}`);
    const [ownMs, peerMs] = mediansMs(RUNS, () => [
      ours(CELL_M).ms,
      peer('splat -t tx -L 1.5 -R 20 -metric -olditm'),
    ]);
    return [
      ['Whole command', formatMs(ownMs)],
      ['SPLAT!', formatMs(peerMs)],
      ['Times as fast', judged(formatNumber(peerMs / ownMs), peerMs / ownMs >= AIM)],
      ...[CELL_M, 25, 12.5].map((cellM) => {
        const { ms, peakMb } = ours(cellM);
        return [
          `${formatCount(Math.round(((2 * RADIUS_M) / cellM) ** 2))} cells`,
          `${formatMs(ms)}, ${Math.round(peakMb)} MB`,
        ];
      }),
    ];
  });
  const files = [await Elevation.open(inMemory(TILE, tile))];
  const servers = serversFor(project, type, project.devices);
  const map = coverageOf(
    coverageJob(project, type, servers, RADIUS_M, CELL_M),
    await groundOver(files, areaOf(servers, RADIUS_M)),
  );
  const differences = await differencesDb(project, type, files, map, 2000);
  const within = ([part, aimDb]: number[]): string[] => {
    const db = differences[Math.floor(part * (differences.length - 1))];
    return [
      `${100 * part}% of ${formatCount(differences.length)} cells from their links`,
      judged(formatDb(db), db <= aimDb),
    ];
  };
  show(
    `Coverage within 20 km, on a 3-arc-second tile (aims: ${AIM} times as fast as SPLAT!; 1 dB and 4 dB)`,
    [
      ['', 'Figure'],
      ...rows,
      ...[
        [0.5, 1],
        [0.9, 4],
        [1, Infinity],
      ].map(within),
    ],
  );
}
