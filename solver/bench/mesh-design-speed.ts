import { availableParallelism } from 'node:os';
import { threadsOf } from '../node/threads';
import { chooseRouters } from '../planning/design/mesh/choose-routers';
import { placeNodes } from '../planning/design/mesh/place-nodes';
import { meshFailuresOver } from '../planning/mesh/failures';
import { Work } from '../planning/work';
import { meshDesignJson, meshPlacingJson } from '../presentation/design-json';
import { catalogueRadio } from '../project/catalogue/radios';
import type { Radio } from '../project/equipment';
import type { Project } from '../project/schema';
import { withCrew } from '../service/crew';
import { formatNumber } from '../text/units';
import { CLI, formatMs, judged } from './measure';
import { scatteredMesh } from './scattered-mesh';

async function report(label: string, search: (work: Work) => Promise<string>): Promise<void> {
  const on = async (count: number): Promise<[ms: number, outcome: string]> => {
    const startMs = performance.now();
    const outcome = await withCrew({ spawn: threadsOf(CLI), count }, (crew) => search(new Work({}, crew)));
    return [performance.now() - startMs, outcome];
  };
  const [[oneMs, alone], [allMs, outcome]] = [await on(1), await on(availableParallelism())];
  console.log(
    `  ${label}: ${formatMs(oneMs)} on one core, and ${formatMs(allMs)} on all, ${formatNumber(oneMs / allMs)} times as fast; ${judged(outcome, outcome === alone)}`,
  );
}

/** The scattered meshes, with every preset of their radio and no requirements. */
export async function meshDesignSpeed(): Promise<void> {
  for (const count of [30, 80]) {
    const base = scatteredMesh(count);
    const [radio] = base.radios as [Radio];
    const project: Project = {
      ...base,
      band: { ...base.band, preset: 'long-fast' },
      radios: [{ ...radio, modes: (catalogueRadio(radio.id) as Radio).modes }],
    };
    console.log(`${count} nodes`);
    await report('Choose Preset and Routers', async (work) => {
      const { before, reach, routers, tried } = meshDesignJson(await chooseRouters(project, {}, [], work));
      return `reach ${before.reach?.toFixed(3)} to ${reach?.toFixed(3)} with ${routers.length} routers, of ${tried} setups`;
    });
    await report('Place Relays, 2 with 6 dBi', async (work) => {
      const type = { ...project.deviceTypes[0], id: 'relay', antennaGainDbi: 6 };
      const { before, reach } = meshPlacingJson(await placeNodes(project, { type, count: 2 }, [], work));
      return `reach ${before.reach?.toFixed(3)} to ${reach?.toFixed(3)}`;
    });
    await report(
      'What If One Fails',
      async (work) => `${(await meshFailuresOver(project, [], work)).weakPoints.length} weak points`,
    );
  }
}
