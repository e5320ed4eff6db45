// The protocols whose settings an installer can enter. The page asks here, so the code that writes them is in `write.ts`.
import { lorawanRegionOf } from '../../project/band-limits';
import { LORAWAN_REGIONS } from '../../project/catalogue/lorawan';
import type { Project } from '../../project/schema';

export type Protocol = 'lorawan';

/** What a plan of each protocol may still lack. */
const LACKS: Record<Protocol, (project: Project) => string | undefined> = {
  lorawan: (project) =>
    lorawanRegionOf(project)
      ? undefined
      : `Data rates and power indexes depend on the region, and this plan has none. Choose one, or set band.region to one of ${LORAWAN_REGIONS.map(({ id }) => id).join(', ')}.`,
};

/** Why the project has no settings to enter, and what to do about it. */
export function whyNoSettings(project: Project): string | undefined {
  const { protocol } = project.band;
  if (protocol === 'lorawan') return LACKS[protocol](project);
  return 'Settings are written for LoRaWAN, and this plan has no protocol. Choose LoRaWAN and a region for a plan of packet radios, or set band.protocol to "lorawan" and band.region to a region such as "EU868". To list the modes and powers of any plan, use solve or export.';
}
