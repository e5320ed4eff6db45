import { chooseRouters } from '../planning/design/mesh/choose-routers';
import { placeNodes } from '../planning/design/mesh/place-nodes';
import { meshFailuresNow } from '../planning/mesh/failures';
import { meshDesignJson, meshPlacingJson } from '../presentation/design-json';
import { catalogueRadio } from '../project/catalogue/radios';
import type { Radio } from '../project/equipment';
import type { Project } from '../project/schema';
import { scatteredMesh } from './mesh-speed';

async function report(label: string, search: () => string | Promise<string>): Promise<void> {
  const start = process.cpuUsage();
  const outcome = await search();
  console.log(
    `  ${label}: ${(process.cpuUsage(start).user / 1e6).toFixed(1)} s of processor time; ${outcome}`,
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
    await report('Choose Preset and Routers', async () => {
      const { before, reach, routers, tried } = meshDesignJson(await chooseRouters(project));
      return `reach ${before.reach?.toFixed(3)} to ${reach?.toFixed(3)} with ${routers.length} routers, of ${tried} setups`;
    });
    await report('Place Relays, 2 with 6 dBi', async () => {
      const type = { ...project.deviceTypes[0], id: 'relay', antennaGainDbi: 6 };
      const { before, reach } = meshPlacingJson(await placeNodes(project, { type, count: 2 }));
      return `reach ${before.reach?.toFixed(3)} to ${reach?.toFixed(3)}`;
    });
    await report('What If One Fails', () => `${meshFailuresNow(project).weakPoints.length} weak points`);
  }
}
