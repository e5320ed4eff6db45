import { isPresetId, modeIdOf, type PresetId, presetNamed, PRESETS } from './presets';

interface Criterion {
  /** The plain name shown beside the acronym. */
  readonly name: string;
  /** What it optimises and to what effect, in a sentence or two. */
  readonly explanation: string;
  /** From the Okabe-Ito palette, which stays distinct with colour blindness. */
  readonly colour: string;
  readonly unit: 'bit/J' | 'bit/s' | 'W' | 's';
  readonly sense: 'max' | 'min';
}

const LIST = {
  mpee: {
    name: 'Balanced efficiency',
    explanation:
      'Maximises the product of the links’ bits per joule. No link is sacrificed for another, and none wastes power.',
    colour: '#0072b2',
    unit: 'bit/J',
    sense: 'max',
  },
  mgo: {
    name: 'Most goodput',
    explanation:
      'Maximises the total goodput. Every link sends at full power, however short it is, and finishes early.',
    colour: '#e69f00',
    unit: 'bit/s',
    sense: 'max',
  },
  mpo: {
    name: 'Least transmit power',
    explanation:
      'Minimises the total transmit power. Every link runs at its minimum goodput, so its circuits stay on for a long time.',
    colour: '#009e73',
    unit: 'W',
    sense: 'min',
  },
  msee: {
    name: 'Summed efficiency',
    explanation:
      'Maximises the sum of the links’ bits per joule. Short links get most of the band, and far ones their minimum.',
    colour: '#cc79a7',
    unit: 'bit/J',
    sense: 'max',
  },
  mmee: {
    name: 'Fairest efficiency',
    explanation:
      'Maximises the bits per joule of the least efficient link, then of the next. Far links get most of the band.',
    colour: '#56b4e9',
    unit: 'bit/J',
    sense: 'max',
  },
  mgee: {
    name: 'Network efficiency',
    explanation:
      'Maximises the total goodput divided by the total power consumed. The best links get the spare bandwidth, and the rest their minimum.',
    colour: '#d55e00',
    unit: 'bit/J',
    sense: 'max',
  },
  mlt: {
    name: 'Longest life',
    explanation:
      'Maximises the time until the first battery runs out. Bandwidth and power go where they help the weakest device most.',
    // The palette's last two, yellow and black, each vanish in one theme. This stays apart from the rest with colour blindness.
    colour: '#8844ee',
    unit: 's',
    sense: 'max',
  },
  adr: {
    name: 'Network server',
    explanation:
      'What a LoRaWAN network server’s adaptive data rate would choose by itself, after ChirpStack’s default algorithm. It knows nothing of the loss target or the batteries.',
    // It is the baseline and no optimum, so it is grey.
    colour: '#7c8591',
    unit: 's',
    sense: 'max',
  },
} satisfies Record<string, Criterion>;

export type ListedId = keyof typeof LIST;
/** What a plan's results go by. A mesh has presets in place of criteria. */
export type CriterionId = ListedId | PresetId;
/** ADR is compared beside these, under LoRaWAN alone. */
export type OptimisedId = Exclude<ListedId, 'adr'>;

/** In the order in which they are shown. */
export const CRITERIA: Readonly<Record<ListedId, Criterion>> = LIST;

export function criterionOf(id: CriterionId): Criterion {
  if (!isPresetId(id)) return LIST[id];
  const preset = presetNamed(modeIdOf(id));
  const place = [...id].reduce((total, letter) => total + letter.charCodeAt(0), 0) % PRESETS.length;
  return {
    name: preset ? `SF${preset.spreadingFactor}, ${preset.bandwidthHz / 1000} kHz` : 'Own mode',
    explanation: `The mesh with every node set to ${acronym(id)}. A slower preset reaches farther on each hop, and keeps the channel busy for longer.`,
    colour: (preset ?? PRESETS[place]).colour,
    unit: 's',
    sense: 'max',
  };
}

/** What people are shown unless they choose. */
export const USUAL_CRITERIA: readonly ListedId[] = ['mpee', 'mgo', 'mpo', 'mlt'];
export const COMPARED_IDS = Object.keys(CRITERIA) as ListedId[];
export const CRITERION_IDS = COMPARED_IDS.filter((id) => id !== 'adr');

/** The paper's six, which the command line and the library compare unless they are told otherwise. */
export const PAPER_CRITERIA: OptimisedId[] = CRITERION_IDS.filter((id) => id !== 'mlt');

export function isCriterionId(value: unknown): value is ListedId {
  return COMPARED_IDS.includes(value as ListedId);
}

/** For a preset, its name. That of a mode which is not the firmware's is the user's text. */
export function acronym(id: CriterionId): string {
  return isPresetId(id) ? (presetNamed(modeIdOf(id))?.name ?? modeIdOf(id)) : id.toUpperCase();
}

/** Lives that differ by less than this part count as the same. It is three times the `LIFE_SLACK` that MLT may give up. */
export const SAME_LIFE = 3e-5;
