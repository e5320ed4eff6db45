import { MOST_NB_TRANS } from '../project/catalogue/lorawan';
import { availableSchemes } from '../project/edits/update';
import { RANGES } from '../project/limits';
import { getById } from '../project/lookup';
import { DEFAULTS, type Link } from '../project/schema';
import { InputError } from '../text/input-error';
import { parseQuantity } from '../text/quantity';
import { describeRange, isInRange } from '../text/range';
import { parseFlag } from './choice-fields';
import { adjusted, type Field, fixed, IN_PERCENT, nameField, numberField, toggle } from './field';

const rounds = numberField<Link>('maxRounds', {
  label: 'HARQ rounds',
  unit: 'at most',
  explanation: 'The maximum number of transmissions per packet. 1 means no retransmission, or Type-I HARQ.',
});
const minGoodput = numberField<Link>('minGoodputBps', {
  label: 'Minimum goodput',
  formerLabel: 'Minimum',
  unit: 'kbit/s',
  power: 3,
  explanation:
    'The goodput that the link must reach while it is transmitting. If it is empty, the link only has to carry its load.',
  fallback: fixed('none'),
});

export const LINK_FIELDS = {
  name: nameField<Link>(),
  minGoodputBps: adjusted(minGoodput, (changes, link, project) => {
    const isFirst = link.minGoodputBps === undefined && changes.minGoodputBps !== undefined;
    // Where flows give the load, a minimum must not bring traffic of its own.
    const hasFlows = project.linkDefaults ?? project.flows?.length;
    return isFirst && hasFlows ? { ...changes, offeredBps: link.offeredBps ?? 0 } : changes;
  }),
  offeredBps: numberField<Link>('offeredBps', {
    label: 'Offered traffic',
    formerLabel: 'Offered',
    unit: 'kbit/s',
    power: 3,
    explanation:
      'The mean traffic that the link carries in addition to its flows. If it is empty, it equals the minimum goodput.',
    fallback: (link, project) => minGoodput.show(link, project) || '0',
  }),
  maxLoss: numberField<Link>('maxLoss', {
    label: 'Loss target',
    ...IN_PERCENT,
    explanation: 'The highest acceptable packet loss after the last HARQ round.',
    fallback: fixed('none'),
  }),
  maxRounds: {
    ...rounds,
    read(text, link, project) {
      const range = {
        ...RANGES.maxRounds,
        max: getById(availableSchemes(project), link.scheme as string).g.length,
      };
      const maxRounds = text.trim() === '' ? NaN : parseQuantity(text, rounds.unit);
      if (!isInRange(maxRounds, range))
        throw new InputError(`Enter ${describeRange(range)}: the scheme has no more rounds.`);
      return { maxRounds };
    },
  } satisfies Field<Link>,
  weight: numberField<Link>('weight', {
    label: 'Weight',
    explanation: 'How much the link counts under MPEE and MSEE.',
    fallback: fixed(DEFAULTS.weight),
  }),
  pathLossDb: numberField<Link>('pathLossDb', {
    label: 'Measured loss',
    unit: 'dB',
    explanation:
      'A path loss that was measured outdoors between the two sites. It replaces the model, so it does not follow a move. Site losses and antennas are still added to it.',
    fallback: fixed('model'),
  }),
  extraLossDb: numberField<Link>('extraLossDb', {
    label: 'Extra loss',
    unit: 'dB',
    explanation:
      'A loss that is added to the path loss of this link alone, such as that of a wall or foliage.',
    fallback: fixed(DEFAULTS.extraLossDb),
  }),
  maxPowerDbm: numberField<Link>('maxPowerDbm', {
    label: 'Dedicated radio',
    formerLabel: 'Own radio',
    unit: 'dBm',
    explanation:
      'The maximum power of a radio that serves this link alone. If it is empty, the link shares the sender’s radio.',
    fallback: fixed('shared'),
  }),
};

export const LINK_LOCK = toggle<Link>('locked', {
  label: 'Locked',
  explanation: 'Find Routes and Place Relays keep this link, and Choose Schemes keeps its scheme.',
});

const ifSet = (key: keyof typeof LINK_FIELDS, words?: Partial<Field<Link>>): Field<Link> => ({
  ...LINK_FIELDS[key],
  ...words,
  appliesTo: (link) => link[key] !== undefined,
});

export const PACKET_LINK_FIELDS = {
  maxRounds: numberField<Link>('maxRounds', {
    label: 'Max. attempts',
    formerLabel: 'Most tries',
    explanation:
      'The maximum number of transmissions per packet. If it is more than 1, packets are acknowledged.',
  }),
  maxLoss: numberField<Link>('maxLoss', {
    label: 'Loss target',
    ...IN_PERCENT,
    explanation: 'The highest acceptable packet loss from fading, after the last attempt.',
    fallback: fixed(100 * DEFAULTS.maxLoss),
  }),
  minGoodputBps: ifSet('minGoodputBps'),
  offeredBps: ifSet('offeredBps'),
  maxPowerDbm: ifSet('maxPowerDbm', {
    label: 'Maximum power',
    formerLabel: 'Power cap',
    explanation:
      'The highest power step for this link. If it is empty, the maximum of the sender’s type applies.',
    fallback: fixed('from the type'),
  }),
};

export const NB_TRANS = numberField<Link>('maxRounds', {
  label: 'NbTrans',
  range: { ...RANGES.maxRounds, max: MOST_NB_TRANS },
  explanation:
    'An unconfirmed message is sent this many times. A confirmed one is sent until it is acknowledged, and at most this many times.',
});

export const CONFIRMED = toggle<Link>('confirmed', {
  label: 'Confirmed',
  explanation:
    'The gateway acknowledges each message. That takes its duty cycle, and it hears nothing while it sends.',
});

export const CONFIRMED_FIELD: Field<Link> = {
  label: CONFIRMED.label,
  explanation: CONFIRMED.explanation,
  isText: true,
  suggestions: () => ['yes', 'no'],
  show: ({ confirmed }) => (confirmed ? 'yes' : 'no'),
  read: (text) => ({ confirmed: (text.trim() !== '' && parseFlag(text)) || undefined }),
};
