// What people say of the surroundings, of a device's clutter, and of woods and buildings.
import { withModel } from '../project/edits/propagation';
import { type Area, DEFAULTS, type Device, type Project } from '../project/schema';
import { CLUTTER_IDS, type ClutterId, CLUTTERS } from '../propagation/clutter';
import { COVER_STEP_M } from '../propagation/cover';
import { MODELS } from '../propagation/models';
import { BUILDING_DB, USUAL_HEIGHT_M } from '../propagation/obstacles';
import { RANGES } from '../project/limits';
import { fixed, nameField, numberField, type Picker, type Setting } from './field';

type Propagation = Project['propagation'];
type Place = Pick<Propagation, 'model' | 'environment' | 'clutter'> & {
  readonly id: string;
  readonly name: string;
};

const PLACES: readonly Place[] = [
  { id: 'open', name: 'Open land or water', model: 'delta-bullington' },
  { id: 'farmland', name: 'Farmland with hedges', model: 'delta-bullington', clutter: 'rural' },
  { id: 'forest', name: 'Forest', model: 'delta-bullington', clutter: 'trees' },
  { id: 'suburb', name: 'Houses, with a mast', model: 'okumura-hata', environment: 'suburban' },
  { id: 'town', name: 'A town, with a mast', model: 'okumura-hata', environment: 'town' },
  { id: 'streets', name: 'Streets, all antennas low', model: 'p1411-street', environment: 'urban' },
];
const OWN_MODEL = { id: '', name: 'Not chosen' };

const placeOf = ({ model, environment, clutter }: Propagation): Place | undefined =>
  PLACES.find(
    (place) => place.model === model && place.environment === environment && place.clutter === clutter,
  );

export const SURROUNDINGS: Picker<Propagation> = {
  label: 'Surroundings',
  explanation: 'What lies between the devices. It picks the path loss model.',
  options: ([own]) => (placeOf(own) ? PLACES : [OWN_MODEL, ...PLACES]),
  picked: (own) => placeOf(own)?.id ?? OWN_MODEL.id,
  pick(id, own) {
    const { model, environment, clutter } = PLACES.find((place) => place.id === id) as Place;
    // A spread from a fit says nothing of another model.
    return { ...withModel(own, model), environment, clutter, spreadDb: undefined };
  },
};

const CLUTTER_OPTIONS = CLUTTER_IDS.map((id) => ({ id, name: CLUTTERS[id].name }));

export const USUAL_CLUTTER: Picker<Propagation> = {
  label: 'Devices among',
  explanation:
    'What stands around the antennas. Under P.1812 it covers the ground between them too, and under the other models an antenna below its top pays for that (ITU-R P.2108). A device may have its own.',
  appliesTo: ({ model }) => !MODELS[model].holdsClutter,
  options: () => CLUTTER_OPTIONS,
  picked: ({ clutter = 'none' }) => clutter,
  pick: (id) => ({ clutter: id === 'none' ? undefined : (id as ClutterId) }),
};

export const DEVICE_CLUTTER: Picker<Device> = {
  label: 'Stands among',
  explanation:
    'What stands within about 300 m of this antenna, in place of the plan’s usual. It costs most where the antenna is below its top.',
  options: () => [{ id: '', name: 'The plan’s usual' }, ...CLUTTER_OPTIONS],
  picked: ({ clutter = '' }) => clutter,
  pick: (id) => ({ clutter: (id as ClutterId) || undefined }),
};

/** How a plan's clutter is counted, to follow the name of its model. Nothing if it has none, or if the model holds its own. */
export function describeClutter({ model, clutter = 'none' }: Propagation): string | undefined {
  const { holdsClutter, diffraction } = MODELS[model];
  if (clutter === 'none' || holdsClutter) return undefined;
  const { name, heightM } = CLUTTERS[clutter];
  return diffraction === 'whole'
    ? `${name.toLowerCase()} of ${heightM} m on the whole profile, from ${COVER_STEP_M} m beyond each antenna (ITU-R P.1812-8)`
    : `${name.toLowerCase()} of ${heightM} m around each antenna (ITU-R P.2108)`;
}

export const SPREAD = numberField<Propagation>('spreadDb', {
  label: 'Model’s spread',
  unit: 'dB',
  explanation:
    'How far true losses lie from the model’s, as a standard deviation. It gives each link its chance of working. Public surveys show about 10 dB, and a calibration sets your own.',
  fallback: fixed(DEFAULTS.spreadDb),
});

export const AREA_NAMES = { wood: 'Wood', building: 'Building', forbidden: 'No relays' };

export const AREA_FIELDS: readonly Setting<Area>[] = [
  nameField<Area>(),
  {
    label: 'Kind',
    explanation:
      'A wood takes more the farther a path runs through it (ITU-R P.833). A building takes a fixed loss. The third kind takes none, and keeps Place Relays out.',
    options: () => Object.entries(AREA_NAMES).map(([id, name]) => ({ id, name })),
    picked: ({ kind }) => kind,
    pick: (kind) => ({ kind: kind as Area['kind'] }),
  },
  numberField<Area>('heightM', {
    label: 'Height',
    unit: 'm',
    range: RANGES.areaHeightM,
    explanation: 'A path that passes above this loses nothing.',
    appliesTo: ({ kind }) => kind !== 'forbidden',
    fallback: ({ kind }) => (kind === 'forbidden' ? '' : String(USUAL_HEIGHT_M[kind])),
  }),
  numberField<Area>('lossDb', {
    label: 'Loss',
    unit: 'dB',
    explanation: 'Of a path through it, or from inside it. The usual value is our own, and unverified.',
    appliesTo: ({ kind }) => kind === 'building',
    fallback: fixed(BUILDING_DB),
  }),
];
