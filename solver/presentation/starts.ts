// What a new project starts from. Each is an empty map whose radios, rules and surroundings suit each other.
import { BOARDS } from '../project/catalogue/boards';
import {
  packetProject,
  PRESETS,
  TYPICAL_LOSS,
  TYPICAL_SOURCE,
  typicalProject,
} from '../project/catalogue/presets';
import { LORAWAN_WITHIN, MESHTASTIC_WITHIN, REGIONS } from '../project/catalogue/regions';
import { withUsedRadios } from '../project/edits/equipment';
import { meshRegionId, setRegion } from '../project/edits/region';
import { updateSection, withChanges } from '../project/edits/update';
import { getById, idsOf } from '../project/lookup';
import { newProject } from '../project/new-project';
import { DEFAULTS, type DeviceType, type Project } from '../project/schema';
import type { LatLon } from '../propagation/geodesy';
import type { Interval } from '../propagation/model';
import { MODELS } from '../propagation/models';
import { DAY_S } from '../text/units';
import type { Picker } from './field';
import { SURROUNDINGS } from './ground-fields';
import { CLUTTERS } from '../propagation/clutter';
import { LORAWAN_OPTIONS, MESH_REGION, REGION } from './region-fields';

export interface Start {
  readonly name: string;
  readonly sentence: string;
  readonly project: Project;
  /** What is asked before it starts. The paper leaves nothing open. */
  readonly region?: Picker<Project>;
  /** The command line also takes the bands that the start offered before it had a protocol, each for the region within it. */
  readonly protocol?: { readonly name: string; readonly within: Readonly<Partial<Record<string, string>>> };
  readonly hasSurroundings?: boolean;
}

/** Those that the catalogue's LoRa radios can be tuned to. */
export const LORA_BANDS = REGIONS.filter(({ toHz }) => toHz < 960e6);

const LORAWAN_REGION: Picker<Project> = { ...REGION, options: () => LORAWAN_OPTIONS };

const SAFETY_BANDS = [
  { id: '700.5e6', name: 'Europe, 698–703 MHz' },
  { id: '790.5e6', name: 'North America, 788–793 MHz' },
  { id: '816.5e6', name: 'Asia-Pacific, 814–819 MHz' },
];

/** The regions of both lists that lie in one part of the world, by id. */
const PARTS_OF_THE_WORLD = [
  /^(700|EU|UA|RU)/,
  /^(790|US)/,
  /^(816|ANZ|AU|AS|CN|IN|JP|KR|MY|NP|NZ|PH|SG|TH|TW)/,
];

const SAFETY_REGION: Picker<Project> = {
  label: 'Region',
  explanation: 'The region sets the carrier.',
  options: () => SAFETY_BANDS,
  picked: ({ band }) => SAFETY_BANDS.find(({ id }) => Number(id) === band.carrierHz)?.id,
  pick: (id, project) => updateSection(project, 'band', { carrierHz: Number(id) }),
  note: () => 'This is a channel in 3GPP band 68, 14 or 26 (unverified). It requires a licence.',
};

/** A link that just reaches then works at five places in six, since the margin is the models' usual spread. */
function outdoors(project: Project, place: string): Project {
  const changes = SURROUNDINGS.pick(place, project.propagation, project);
  return updateSection(project, 'propagation', {
    ...changes,
    exponent: undefined,
    fadeMarginDb: DEFAULTS.spreadDb,
  });
}

const boards = (...ids: string[]): DeviceType[] => ids.map((id) => getById(BOARDS, id));
const typical = (id: string): DeviceType => ({ source: TYPICAL_SOURCE, ...getById(PRESETS, id) });
const node = getById(BOARDS, 'rak4631');
const [HOUR_S, YEAR_S] = [3600, 365 * DAY_S];
const AUTOMATIC = { routing: 'automatic' } as const;
const [lora, phones] = [packetProject(), typicalProject()];

/**
 * The requirements are our own: a shift, a winter, or the time between two visits. At the default loss target of 1% a hop, a
 * delivery of 95% allows five hops.
 * A relay below the hedges would lose on both its hops what it gains, so that of the sensors has a mast as high as they are.
 */
export const STARTS: readonly Start[] = [
  {
    name: 'Field sensors',
    sentence: 'LoRaWAN sensors on two AA cells report to a gateway, the far ones through a relay.',
    project: outdoors(
      setRegion(
        {
          ...lora,
          requirements: { lifeS: 2 * YEAR_S, delivered: 0.95 },
          deviceTypes: [
            ...boards('sensor', 'gateway'),
            { ...getById(BOARDS, 'relay'), heightM: CLUTTERS.rural.heightM },
          ],
          linkDefaults: { maxRounds: 2, maxLoss: TYPICAL_LOSS },
        },
        'EU868',
      ),
      'farmland',
    ),
    region: LORAWAN_REGION,
    protocol: { name: 'LoRaWAN', within: LORAWAN_WITHIN },
    hasSurroundings: true,
  },
  {
    name: 'Solar relay mesh',
    sentence:
      'Meshtastic nodes flood each message through the mesh, and panels keep those on the hills going.',
    project: outdoors(
      setRegion(
        withUsedRadios({
          ...lora,
          // One year from a full battery on 1 January would leave out the end of a northern winter.
          requirements: { lifeS: 2 * YEAR_S, delivered: 0.9, delayS: 30 },
          deviceTypes: [
            ...boards('rak4631-solar'),
            {
              ...node,
              id: 'handheld',
              name: 'Handheld',
              source: `${node.source} Its owner charges it, so it counts as on mains, and its battery is not judged.`,
              mains: true,
            },
            {
              ...node,
              id: 'base',
              name: 'Base on mains',
              heightM: 10,
              mains: true,
              gateway: true,
            },
          ],
        }),
        meshRegionId('EU_868'),
      ),
      'farmland',
    ),
    region: MESH_REGION,
    protocol: { name: 'Meshtastic', within: MESHTASTIC_WITHIN },
    hasSurroundings: true,
  },
  {
    name: 'Rescue team',
    sentence: 'Handhelds share a talk group on a shared band, through a shift of 12 hours.',
    project: outdoors(
      {
        ...phones,
        requirements: { lifeS: 12 * HOUR_S, delivered: 0.95, delayS: 0.5 },
        // A channel of 5 MHz in LTE has 300 subcarriers of 15 kHz.
        band: {
          ...phones.band,
          carrierHz: Number(SAFETY_BANDS[0].id),
          bandwidthHz: 4.5e6,
          subcarriers: 300,
          ...AUTOMATIC,
        },
        groups: [{ id: 'team', name: 'Team' }],
        operation: { durationS: 12 * HOUR_S },
        deviceTypes: [typical('handheld'), { ...typical('gateway'), name: 'Base' }, typical('relay')],
      },
      'farmland',
    ),
    region: SAFETY_REGION,
    hasSurroundings: true,
  },
  {
    name: 'Phones',
    sentence: 'Smartphones talk directly, and share 5 MHz at 2.4 GHz.',
    project: {
      ...phones,
      band: { ...phones.band, ...AUTOMATIC },
      requirements: { lifeS: 8 * HOUR_S, delivered: 0.95 },
    },
    hasSurroundings: true,
  },
  {
    name: 'The paper’s study',
    sentence:
      'This is the setup of Leturc, Ciblat and Le Martret: their band, their smartphone and links of 62.5 kbit/s.',
    project: { ...newProject(), requirements: { lifeS: DAY_S } },
  },
];

export interface Picks {
  readonly region?: string;
  readonly surroundings?: string;
}

/** The start's project with what the user has picked, also under another start. */
export function withPicks(start: Start, picks: Picks): Project {
  let { project } = start;
  if (start.hasSurroundings && picks.surroundings)
    project = updateSection(
      project,
      'propagation',
      SURROUNDINGS.pick(picks.surroundings, project.propagation, project),
    );
  if (!start.region || !picks.region) return project;
  const { region } = picks;
  const offered = [start.region.picked(project) ?? '', ...idsOf(start.region.options([project], project))];
  const part = PARTS_OF_THE_WORLD.find((ids) => ids.test(region));
  // Meshtastic's EU_433 is the band EU 433.
  const lorawanIn = (band: string): string | undefined => LORAWAN_WITHIN[band.replace('_', ' ')];
  const isAlike = (own: string): boolean => lorawanIn(region) === own || lorawanIn(own) === region;
  const id = offered.includes(region)
    ? region
    : (offered.find(isAlike) ?? offered.find((own) => part?.test(own)));
  return id ? (start.region.pick(id, project, project) as Project) : project;
}

/** Panels face the equator, and antennas stand at heights for which the model holds. */
export function settledAt(project: Project, { lat }: LatLon): Project {
  const { heightM, higherM, lowerM } = MODELS[project.propagation.model].validity(project.propagation);
  const deviceTypes = project.deviceTypes.map((type) => {
    const [least, most]: Interval = (type.gateway ? higherM : lowerM) ?? heightM ?? [0, Infinity];
    const usualM = type.heightM ?? DEFAULTS.heightM;
    const fittingM = Math.min(most, Math.max(least, usualM));
    return withChanges(type, {
      heightM: fittingM === usualM ? type.heightM : fittingM,
      solar: type.solar && lat < 0 ? { ...type.solar, azimuthDeg: 0 } : type.solar,
    });
  });
  return { ...project, deviceTypes };
}
