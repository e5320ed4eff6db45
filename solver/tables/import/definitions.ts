import type { Scheme } from '../../harq/schemes';
import { findByName } from '../../presentation/choice-fields';
import { presetsOf, typesOnOffer } from '../../project/catalogue/presets';
import { catalogueRadio } from '../../project/catalogue/radios';
import { canTalk } from '../../project/check-radios';
import { typeFor } from '../../project/edits/equipment';
import { merged } from '../../project/edits/fragment';
import { distinct } from '../../project/edits/ids';
import { availableSchemes, type Changes, withChanges } from '../../project/edits/update';
import type { Radio } from '../../project/equipment';
import { findById, getById, nameOf } from '../../project/lookup';
import { DEFAULTS, type DeviceType, type Project, sharesBand } from '../../project/schema';
import { InputError, quoted } from '../../text/input-error';
import { listInWords, listSome, plural } from '../../text/units';
import { ANTENNA_KEYS } from '../antenna-headings';
import { isSheet } from '../carried';
import type { FileType, ImportChoices } from '../preview';
import { TYPE_KEYS } from '../roles';
import type { Table } from '../table';
import { ordinaryTypeOf, typeCalled, typeLike } from '../type-names';
import { checkedScheme, checkedType, DETAILS, type Prefix, spelledOut } from './details';
import type { RowReader } from './row-reader';

const MOST_NEW_TYPES = 20;
const MOST_ANTENNAS = 200;
/** Their names say nothing of a radio, so they do not stand in where the plan's radios could not hear theirs. */
const GENERAL_PRESETS = ['sensor', 'relay', 'gateway'];

/** What became of one of the file's types: the id that its devices get, and what the user is told. */
type Taken = Pick<FileType, 'known' | 'like' | 'isSpelledOut'> & { readonly id: string };

const ANTENNA_UNITS = {
  antennaGainDbi: ' dBi',
  cableLossDb: ' dB cable',
  beamDeg: '°',
  frontToBackDb: ' dB F/B',
};
const antennaWords = (key: keyof typeof ANTENNA_UNITS, value?: number): string =>
  value === undefined ? 'omni' : `${value}${ANTENNA_UNITS[key]}`;

/** The device types, radios and schemes that rows name, or spell out as our own exports do. */
export class Definitions {
  deviceTypes: readonly DeviceType[];
  schemes: readonly Scheme[];
  radios: readonly Radio[];
  /** By name, in lower case. */
  readonly fileTypes = new Map<string, FileType>();
  /** How many sites have named no type. */
  untyped = 0;
  /** Whether a type that is spelled out has a packet radio. */
  namesRadios = false;
  /** For each table that spells its types out: the `type.name` of each `type`, and the other way round. */
  private readonly spelled = new Map<Table, Record<'names' | 'ids', Map<string, string>>>();
  /** Types that rows name, and that nothing in the project or the catalogue resembles. */
  private readonly unknownTypes = new Set<string>();
  /** Those that a preset of their name stands in for. */
  private readonly presetTypes = new Set<string>();
  /** Those that a word of their name gave away. */
  private readonly guesses: string[] = [];
  /** Radios that rows name, and that neither the project nor the catalogue has. */
  private readonly unknownRadios = new Set<string>();
  /** The ids that cells have come to, for each workbook's plan and for all other tables. */
  private readonly seen = new Map<Project | undefined, Map<string, string | undefined>>();
  /** The ids of the types that were only named, by that name in lower case. */
  private readonly namedIds = new Map<string, string>();
  private readonly chosen: ReadonlyMap<string, string>;
  /** By their values: the copies of types that have the antenna which a row gives. */
  private readonly antennaTypes = new Map<string, DeviceType>();
  private usualId?: string;
  /** What a type starts as when nothing resembles it. */
  private readonly model: DeviceType;

  constructor(
    private readonly project: Project,
    private readonly usualType: DeviceType,
    choices: ImportChoices['types'] = [],
  ) {
    this.model = usualType.gateway ? ordinaryTypeOf(project) : usualType;
    this.deviceTypes = project.deviceTypes;
    this.schemes = availableSchemes(project);
    this.radios = project.radios ?? [];
    this.chosen = new Map(choices.map(([name, id]) => [name.toLowerCase(), id]));
  }

  private remembered(
    reader: RowReader,
    prefix: Prefix,
    find: (text: string, plan?: Project) => string | undefined,
  ): string | undefined {
    const [text, { table }] = [reader.text(prefix), reader];
    if (text === undefined) return undefined;
    const plan = isSheet(table) ? table.plan : undefined;
    const seen = this.seen.get(plan) ?? new Map<string, string | undefined>();
    const key = [prefix, text, ...DETAILS[prefix].map((role) => reader.text(role))].join('\t');
    if (!seen.has(key)) this.seen.set(plan, seen.set(key, find(text, plan)));
    return seen.get(key);
  }

  private added(type: DeviceType): string {
    const own = distinct(this.deviceTypes, type);
    this.deviceTypes = [...this.deviceTypes, own];
    return own.id;
  }

  /** One of the project's types, or a preset, which joins them when it is first needed. */
  private offered(type: DeviceType): string {
    return this.deviceTypes.includes(type) ? type.id : this.joined(type);
  }

  /** A type that is there already with the same values is not added again. */
  private joined(type: DeviceType, compared?: readonly string[]): string {
    const [types, ids] = merged(this.deviceTypes, [type], compared);
    this.deviceTypes = types;
    return ids.get(type.id) as string;
  }

  /** The type for one more site that names none. */
  forUntyped(): string {
    this.untyped++;
    return (this.usualId ??= this.offered(this.usualType));
  }

  /** A type that the file defines in full. One from a workbook's plan brings its radio. */
  private defined(given: DeviceType, plan?: Project): Taken {
    if (this.deviceTypes.includes(given)) return { id: given.id, isSpelledOut: true };
    const radio =
      plan && !sharesBand(this.project) ? findById(plan.radios ?? [], given.radio ?? '') : undefined;
    const [radios, ids] = merged(this.radios, radio ? [radio] : []);
    this.radios = radios;
    const own = radio ? withChanges(given, { radio: ids.get(radio.id) }) : given;
    const type = typeFor({ ...this.project, radios }, own);
    if (own.radio !== undefined && own.radio !== type.radio) this.unknownRadios.add(own.radio);
    return { id: this.joined(type, TYPE_KEYS.slice(1)), isSpelledOut: true };
  }

  /** Other tools have types of their own. One that the project lacks starts as whatever is most like it. */
  private named(text: string, isWanted: boolean): Taken | undefined {
    const known = typeCalled(this.deviceTypes, text);
    const isOld = known && findById(this.project.deviceTypes, known.id);
    if (known && !isWanted)
      return { id: known.id, ...(isOld ? { known: known.id } : { like: nameOf(known) }) };
    const presets = presetsOf(this.project).types;
    const canJoin = (type: DeviceType): boolean =>
      sharesBand(this.project) || canTalk(this.radioFor(type), this.radioFor(this.usualType));
    const [preset, own] = [typeCalled(presets, text), typeLike(this.project.deviceTypes, text)];
    const isPreset = !known && preset && (canJoin(preset) || !GENERAL_PRESETS.includes(preset.id));
    const like = known ?? (isPreset ? preset : (own ?? typeLike(presets.filter(canJoin), text)));
    // A column with more kinds than this holds something else.
    if (!isPreset && this.unknownTypes.size + this.guesses.length >= MOST_NEW_TYPES) {
      this.unknownTypes.add(text);
      return undefined;
    }
    if (isPreset) this.presetTypes.add(text);
    else if (like) this.guesses.push(`${quoted(text)} starts with the values of ${nameOf(like)}`);
    else this.unknownTypes.add(text);
    const model = like ?? this.model;
    return { id: this.added({ ...model, id: text.toLowerCase(), name: text }), like: nameOf(model) };
  }

  /** Without the plan, nothing tells which of two rows that disagree was edited. */
  private checkRetyped({ table, notes }: RowReader, id: string, name: string): void {
    const { names, ids } = this.spelled.get(table) ?? { names: new Map(), ids: new Map() };
    if ((names.get(id) ?? name) !== name || (ids.get(name) ?? id) !== id)
      notes.add(
        `Its rows disagree on whether the type ${quoted(id)} is ${quoted(name)}, and each takes the values in its columns "type.…". To give a device another type, copy those columns too, or edit a workbook.`,
      );
    this.spelled.set(table, { names: names.set(id, name), ids: ids.set(name, id) });
  }

  typeOf(reader: RowReader): string | undefined {
    return this.remembered(reader, 'type', (text, plan) => {
      let given = plan && findById(plan.deviceTypes, text);
      if (!given && (reader.text('type.maxPowerDbm') ?? reader.text('type.radio')) !== undefined) {
        given = checkedType(spelledOut(reader, 'type', text), reader.text('type.radio') === undefined);
        this.namesRadios ||= given.radio !== undefined;
        this.checkRetyped(reader, text, nameOf(given));
      }
      const name = given ? nameOf(given) : text;
      const key = name.toLowerCase();
      const earlier = given ? undefined : this.namedIds.get(key);
      if (earlier) return earlier;
      const choice = this.chosen.get(key) ?? this.chosen.get(text.toLowerCase());
      const type = findById(typesOnOffer(this.project), choice ?? '');
      const taken = type
        ? { id: this.offered(type), known: type.id, isSpelledOut: given !== undefined }
        : given
          ? this.defined(given, plan)
          : this.named(text, choice === '');
      if (!taken) return undefined;
      const { id, ...told } = taken;
      if (!this.fileTypes.has(key)) this.fileTypes.set(key, { name, id: text, ...told });
      if (!given) this.namedIds.set(key, id);
      return id;
    });
  }

  /** A list gives each site its antenna, where a project has a type for each kind of antenna. */
  withAntenna(type: DeviceType, antenna: Changes<DeviceType>): DeviceType {
    const usual: Partial<DeviceType> = DEFAULTS;
    const keys = ANTENNA_KEYS.filter((key) => key in antenna && antenna[key] !== (type[key] ?? usual[key]));
    if (keys.length === 0) return type;
    const name = `${nameOf(type)} (${keys.map((key) => antennaWords(key, antenna[key])).join(', ')})`;
    const known = this.antennaTypes.get(`${type.id}\t${name}`);
    if (known) return known;
    if (this.antennaTypes.size >= MOST_ANTENNAS)
      throw new InputError(
        `Its antenna was left out, since an import adds at most ${MOST_ANTENNAS} different ones.`,
      );
    const values = Object.fromEntries(keys.map((key) => [key, antenna[key]]));
    const id = this.joined(
      withChanges(type, {
        ...values,
        name,
        source: type.source && `${type.source} The antenna is from the imported list.`,
      }),
    );
    const own = getById(this.deviceTypes, id);
    this.antennaTypes.set(`${type.id}\t${name}`, own);
    return own;
  }

  private radioFor({ radio = '' }: DeviceType): Radio {
    return findById(this.radios, radio) ?? (catalogueRadio(radio) as Radio);
  }

  /** Under packet radios. Without a type, that of sites which name none. */
  radioOf(type: string | undefined): Radio {
    return this.radioFor(type === undefined ? this.usualType : getById(this.deviceTypes, type));
  }

  schemeOf(reader: RowReader): Scheme | undefined {
    const id = this.remembered(reader, 'scheme', (text, plan) => {
      const carried = findById(plan?.schemes ?? [], text);
      if (carried && this.schemes.includes(carried)) return carried.id;
      if (!carried && reader.text('scheme.g') === undefined)
        return findByName(this.schemes, text, 'scheme').id;
      const scheme = carried ?? checkedScheme(spelledOut(reader, 'scheme', text));
      const [schemes, ids] = merged(this.schemes, [scheme], ['bitsPerSymbol', 'codeRate', 'g', 'd']);
      this.schemes = schemes;
      return ids.get(text);
    });
    return id === undefined ? undefined : getById(this.schemes, id);
  }

  /** What stands in for the types and radios that the project lacked. */
  notes(): string[] {
    const { unknownTypes, presetTypes, guesses, unknownRadios } = this;
    const named = [...unknownTypes].slice(0, 5).map(quoted).join(', ');
    const [start, their] = unknownTypes.size > 1 ? ['They start', 'their'] : ['It starts', 'its'];
    return [
      unknownTypes.size > 0 &&
        `The project lacks ${plural(unknownTypes.size, 'device type')} (${named}). ${start} with the values of ${nameOf(this.model)}: set ${their} own in the inspector.`,
      this.untyped > 0 &&
        this.usualType.gateway === true &&
        `Sites without a type become gateways, of the type ${nameOf(this.usualType)}.`,
      presetTypes.size > 0 &&
        `Presets with typical values are used for ${listInWords([...presetTypes].map(quoted))}.`,
      guesses.length > 0 && `Judging by its name, ${listSome(guesses, String, 5)}.`,
      this.antennaTypes.size > 0 &&
        `An antenna belongs to a device type, so sites with their own antenna get a copy of their type: ${listSome([...this.antennaTypes.values()], (type) => quoted(nameOf(type)))}.`,
      unknownRadios.size > 0 &&
        `The project lacks the radio ${listInWords([...unknownRadios].map(quoted))}, so another is used instead. Check each type’s radio in the inspector.`,
    ].filter((note) => note !== false);
  }
}
