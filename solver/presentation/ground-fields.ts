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
  { id: 'suburb', name: 'Suburb, with a mast', model: 'okumura-hata', environment: 'suburban' },
  { id: 'town', name: 'Town, with a mast', model: 'okumura-hata', environment: 'town' },
  { id: 'streets', name: 'Streets, low antennas', model: 'p1411-street', environment: 'urban' },
];
const OWN_MODEL = { id: '', name: 'Custom' };

const placeOf = ({ model, environment, clutter }: Propagation): Place | undefined =>
  PLACES.find(
    (place) => place.model === model && place.environment === environment && place.clutter === clutter,
  );

export const SURROUNDINGS: Picker<Propagation> = {
  label: 'Surroundings',
  explanation: 'The kind of land between the devices. It selects the path loss model and the clutter.',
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
  label: 'Clutter',
  explanation:
    'The trees or buildings around the antennas. Under P.1812 they also cover the path. Under the other models, an antenna below the clutter height has an extra loss (ITU-R P.2108). Each device can override this setting.',
  appliesTo: ({ model }) => !MODELS[model].holdsClutter,
  options: () => CLUTTER_OPTIONS,
  picked: ({ clutter = 'none' }) => clutter,
  pick: (id) => ({ clutter: id === 'none' ? undefined : (id as ClutterId) }),
};

export const DEVICE_CLUTTER: Picker<Device> = {
  label: 'Local clutter',
  explanation:
    'The trees or buildings within about 300 m of this antenna, in place of the plan’s clutter. The loss is highest when the antenna is below the clutter height.',
  options: () => [{ id: '', name: 'Same as the plan' }, ...CLUTTER_OPTIONS],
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
  label: 'Shadowing σ',
  unit: 'dB',
  explanation:
    'The standard deviation of real path losses around the model’s. It determines each link’s chance of working. Public surveys show about 10 dB, and a calibration measures it for your site.',
  fallback: fixed(DEFAULTS.spreadDb),
});

export const AREA_NAMES = { wood: 'Wood', building: 'Building', forbidden: 'Exclusion area' };

export const AREA_FIELDS: readonly Setting<Area>[] = [
  nameField<Area>(),
  {
    label: 'Kind',
    explanation:
      'The loss of a wood grows with the distance through it (ITU-R P.833). A building adds a fixed loss. An exclusion area adds no loss, and no relay or gateway is placed in it.',
    options: () => Object.entries(AREA_NAMES).map(([id, name]) => ({ id, name })),
    picked: ({ kind }) => kind,
    pick: (kind) => ({ kind: kind as Area['kind'] }),
  },
  numberField<Area>('heightM', {
    label: 'Height',
    unit: 'm',
    range: RANGES.areaHeightM,
    explanation: 'A path that passes above this height has no added loss.',
    appliesTo: ({ kind }) => kind !== 'forbidden',
    fallback: ({ kind }) => (kind === 'forbidden' ? '' : String(USUAL_HEIGHT_M[kind])),
  }),
  numberField<Area>('lossDb', {
    label: 'Loss',
    unit: 'dB',
    explanation:
      'The loss of a path that crosses the building or starts inside it. The default is our own estimate, and is unverified.',
    appliesTo: ({ kind }) => kind === 'building',
    fallback: fixed(BUILDING_DB),
  }),
];
