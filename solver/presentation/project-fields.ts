import { DEFAULT_MGO_SLACK } from '../allocation/problem';
import { setAccess } from '../project/edits/equipment';
import { type Access, accessOf, DEFAULTS, type Project } from '../project/schema';
import type { ModelSettings } from '../propagation/model';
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
    'On a shared band, links send at once, each in its part of it. Packet radios, such as LoRa, take turns on a whole channel.',
  options: () => Object.entries(ACCESS_VIEWS).map(([id, { name }]) => ({ id, name })),
  picked: accessOf,
  pick: (id, project) => setAccess(project, id as Access),
};

type Band = Project['band'];
export const BAND_FIELDS = {
  bandwidthHz: numberField<Band>('bandwidthHz', {
    label: 'Bandwidth',
    unit: 'MHz',
    power: 6,
    explanation: 'The band that all links share out among themselves.',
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
    explanation: 'Noise at a receiver before its own noise figure. Thermal noise is -174 dBm/Hz.',
  }),
  subcarriers: numberField<Band>('subcarriers', {
    label: 'Subcarriers',
    explanation: 'Links get whole numbers of these. Empty lets them have any share.',
    fallback: fixed('any share'),
  }),
  maxEirpDbm: numberField<Band>('maxEirpDbm', {
    label: 'EIRP limit',
    unit: 'dBm',
    explanation:
      'The most that the rules allow of power and antenna gain together. It is 2.15 dB above a limit in ERP.',
    fallback: fixed('none'),
  }),
  dutyCycle: numberField<Band>('dutyCycle', {
    label: 'Duty cycle',
    ...IN_PERCENT,
    explanation: 'The most of the time for which each device may send.',
    fallback: fixed(100 * DEFAULTS.dutyCycle),
  }),
  channels: numberField<Band>('channels', {
    label: 'Channels',
    explanation: 'How many packets can be on the air at once.',
    fallback: fixed(DEFAULTS.channels),
  }),
  maxLoad: numberField<Band>('maxLoad', {
    label: 'Most load',
    ...IN_PERCENT,
    explanation:
      'The most of each channel’s time that all links together may take. Unscheduled packets collide more as it fills.',
    fallback: fixed(100 * DEFAULTS.maxLoad),
  }),
  ricianK: numberField<Band>('ricianK', {
    label: 'Rician K',
    explanation:
      'Fading as a number: the power of the direct path over that of all echoes. It is a plain ratio, not dB.',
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
    'How far the signal swings from one packet to the next: a Rician K of 0, 4 or 10. Deeper fades need more margin.',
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
      'Path loss grows by 10 times this, in dB, for each tenfold distance: 2 in free space, 3 to 4 among buildings.',
  }),
  offsetDb: numberField<ModelSettings>('offsetDb', {
    label: 'Offset',
    unit: 'dB',
    explanation: 'Added at every distance. A calibration sets it.',
    fallback: fixed(0),
  }),
  locationPercent: numberField<ModelSettings>('locationPercent', {
    label: 'Locations',
    unit: '%',
    explanation:
      'The loss is no larger than this in so many of such places: 50 for a typical link, 90 or more to be safe.',
    fallback: fixed(50),
  }),
};

export const FADE_MARGIN = numberField<Project['propagation']>('fadeMarginDb', {
  label: 'Fade margin',
  unit: 'dB',
  explanation: 'Taken from every link, measured ones too, against shadowing that no model knows of.',
  fallback: fixed(DEFAULTS.fadeMarginDb),
});

type Traffic = NonNullable<Project['traffic']>;
export const TRAFFIC_FIELDS = {
  messageBits: numberField<Traffic>('messageBits', {
    label: 'Message size',
    unit: 'bit',
    explanation: 'Turns bits delivered into messages delivered.',
  }),
  messages: numberField<Traffic>('messages', {
    label: 'Messages a batch',
    explanation: 'What each link has to send in the batch scenario.',
  }),
};

type Solver = NonNullable<Project['solver']>;
export const SOLVER_FIELDS = {
  timeLimitS: numberField<Solver>('timeLimitS', {
    label: 'Time limit',
    unit: 's',
    explanation:
      'For each criterion, where limits tie the links together. A search that it stops gives its best plan, and the gap.',
    fallback: fixed(DEFAULTS.timeLimitS),
  }),
  mgoSlack: numberField<Solver>('mgoSlack', {
    label: 'MGO slack',
    explanation:
      'The part of the lowest peak rate that MGO may give up to share the band evenly. 0 gives the exact maximum, which starves far links.',
    fallback: fixed(DEFAULT_MGO_SLACK),
  }),
};
