import { DEFAULT_MGO_SLACK } from '../allocation/problem';
import { type BandLimits, bandLimits } from '../project/band-limits';
import { setAccess } from '../project/edits/equipment';
import { fittedToMesh } from '../project/edits/mesh-fit';
import { type Access, accessOf, DEFAULTS, type Project } from '../project/schema';
import type { ModelSettings } from '../propagation/model';
import { shiftDecimal } from '../text/numbers';
import { ACCESS_VIEWS } from './access';
import { type Field, fixed, IN_PERCENT, numberField, type Picker, toggle } from './field';

export const PROJECT_NAME: Field<Project> = {
  label: 'Name',
  explanation: 'The title of the plan.',
  isText: true,
  show: (project) => project.name,
  read: (text) => ({ name: text.trim() }),
};

export const ACCESS: Picker<Project> = {
  label: 'Radios',
  explanation:
    'On a shared band, all links transmit at once, each in its own part of the band. Packet radios, such as LoRa, take turns on a whole channel.',
  options: () => Object.entries(ACCESS_VIEWS).map(([id, { name }]) => ({ id, name })),
  picked: accessOf,
  pick: (id, project) => fittedToMesh(project, setAccess(project, id as Access)),
};

type Band = Project['band'];

/** The limit that holds while the field is empty: the region's, or the default. */
const usualLimit =
  (key: keyof BandLimits, power = 0) =>
  (band: Band): string => {
    const limit = bandLimits({ band: { ...band, [key]: undefined } })[key];
    return limit < Infinity ? String(shiftDecimal(limit, power)) : 'none';
  };

export const BAND_FIELDS = {
  bandwidthHz: numberField<Band>('bandwidthHz', {
    label: 'Bandwidth',
    unit: 'MHz',
    power: 6,
    explanation: 'The total bandwidth that all links share.',
  }),
  carrierHz: numberField<Band>('carrierHz', {
    label: 'Carrier',
    unit: 'MHz',
    power: 6,
    explanation: 'The centre frequency, which sets the path loss.',
  }),
  noiseDbmPerHz: numberField<Band>('noiseDbmPerHz', {
    label: 'Noise density',
    unit: 'dBm/Hz',
    explanation:
      'The noise density at a receiver’s input, before its noise figure is added. Thermal noise is -174 dBm/Hz.',
  }),
  subcarriers: numberField<Band>('subcarriers', {
    label: 'Subcarriers',
    explanation:
      'The number of subcarriers in the band. Each link gets a whole number of them. If it is empty, the shares are continuous.',
    fallback: fixed('continuous'),
  }),
  maxEirpDbm: numberField<Band>('maxEirpDbm', {
    label: 'EIRP limit',
    unit: 'dBm',
    explanation:
      'The regulatory limit on transmit power plus antenna gain. Add 2.15 dB to a limit that is given as ERP.',
    fallback: usualLimit('maxEirpDbm'),
  }),
  dutyCycle: numberField<Band>('dutyCycle', {
    label: 'Duty cycle',
    ...IN_PERCENT,
    explanation: 'The maximum fraction of the time for which each device may transmit.',
    fallback: usualLimit('dutyCycle', 2),
  }),
  channels: numberField<Band>('channels', {
    label: 'Channels',
    explanation: 'The number of channels. Each carries one packet at a time.',
    fallback: usualLimit('channels'),
  }),
  maxLoad: numberField<Band>('maxLoad', {
    label: 'Max. channel load',
    ...IN_PERCENT,
    explanation:
      'The maximum fraction of each channel’s time that all links together may use. Unscheduled packets collide more often as the load rises.',
    fallback: usualLimit('maxLoad', 2),
  }),
  ricianK: numberField<Band>('ricianK', {
    label: 'Rician K',
    explanation:
      'The power of the direct path divided by that of all scattered paths. It is a linear ratio, not in dB.',
    fallback: fixed(DEFAULTS.ricianK),
  }),
};

const FADINGS = [
  { id: '0', name: 'Deep: no line of sight' },
  { id: '4', name: 'Moderate: partly clear' },
  { id: '10', name: 'Slight: line of sight' },
];

export const FADING: Picker<Band> = {
  label: 'Fading',
  explanation:
    'How much the signal varies from one packet to the next. The choices are a Rician K of 0, 4 and 10. Deeper fades need more margin.',
  options([{ ricianK = DEFAULTS.ricianK }]) {
    const id = String(ricianK);
    return FADINGS.some((known) => known.id === id)
      ? FADINGS
      : [...FADINGS, { id, name: `Rician K of ${id}` }];
  },
  picked: ({ ricianK = DEFAULTS.ricianK }) => String(ricianK),
  pick: (id) => ({ ricianK: Number(id) }),
};

export const ONE_MODE = toggle<Band>('oneMode', {
  label: 'One mode for all',
  explanation:
    'Every link uses the same mode, as it must in a mesh, or where a receiver hears one mode at a time.',
});

export const MODEL_FIELDS = {
  exponent: numberField<ModelSettings>('exponent', {
    label: 'Loss exponent',
    explanation:
      'The path loss grows by 10 times this many dB per decade of distance. The exponent is 2 in free space, and 3 to 4 among buildings.',
  }),
  offsetDb: numberField<ModelSettings>('offsetDb', {
    label: 'Offset',
    unit: 'dB',
    explanation: 'A loss that is added at every distance. A calibration sets it.',
    fallback: fixed(0),
  }),
  locationPercent: numberField<ModelSettings>('locationPercent', {
    label: 'Locations',
    unit: '%',
    explanation:
      'The percentage of locations at which the predicted loss is not exceeded. Use 50 for a typical link, and 90 or more to be safe.',
    fallback: fixed(50),
  }),
};

export const FADE_MARGIN = numberField<Project['propagation']>('fadeMarginDb', {
  label: 'Fade margin',
  unit: 'dB',
  explanation:
    'An allowance for shadowing that the model does not predict. It applies to every link, including measured ones.',
  fallback: fixed(DEFAULTS.fadeMarginDb),
});

type Traffic = NonNullable<Project['traffic']>;
export const TRAFFIC_FIELDS = {
  messageBits: numberField<Traffic>('messageBits', {
    label: 'Message size',
    unit: 'bit',
    explanation: 'The size that is used to convert delivered bits into messages.',
  }),
  messages: numberField<Traffic>('messages', {
    label: 'Batch size',
    unit: 'messages',
    explanation: 'The number of messages that each link sends in the Batch scenario.',
  }),
};

type Solver = NonNullable<Project['solver']>;
export const SOLVER_FIELDS = {
  timeLimitS: numberField<Solver>('timeLimitS', {
    label: 'Time limit',
    unit: 's',
    explanation:
      'The longest that the search may take for each criterion, when shared limits couple the links. A search that is stopped returns its best settings and their optimality gap.',
    fallback: fixed(DEFAULTS.timeLimitS),
  }),
  mgoSlack: numberField<Solver>('mgoSlack', {
    label: 'MGO slack',
    explanation:
      'The fraction of the lowest peak rate that MGO may give up to share the band evenly. 0 gives the exact maximum, which starves far links.',
    fallback: fixed(DEFAULT_MGO_SLACK),
  }),
};
