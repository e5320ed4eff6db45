// The options that choose a starting point, as File > New does.
import type { Picker } from '../presentation/field';
import { SURROUNDINGS } from '../presentation/ground-fields';
import { type Picks, STARTS, withPicks } from '../presentation/starts';
import type { Project } from '../project/schema';
import { InputError, quoted } from '../text/input-error';

/** Each is a word of one starting point's name. */
export const START_IDS = ['sensors', 'mesh', 'rescue', 'phones', 'paper'];

export interface StartOptions extends Picks {
  readonly start?: string;
}

/** The id of an option, which goes by that or by its name up to the first comma. */
function picked<Item>(
  flag: string,
  text: string | undefined,
  picker: Picker<Item> | undefined,
  item: Item,
  project: Project,
): string | undefined {
  if (text === undefined) return undefined;
  if (!picker) throw new InputError(`This starting point takes no ${flag}.`);
  const options = picker.options([item], project).filter(({ id }) => id !== '');
  const words = options.map(({ id, name = id }) => [id, name.split(',')[0]]);
  const at = words.findIndex((own) => own.some((word) => word.toLowerCase() === text.trim().toLowerCase()));
  if (at >= 0) return options[at].id;
  const known = words.map(([id, name]) => (/^\d/.test(id) ? name : id));
  throw new InputError(`${flag}: ${quoted(text)} is not one of ${known.join(', ')}.`);
}

export function startingPoint({ start: id, region, surroundings }: StartOptions): Project | undefined {
  const start = STARTS.find(({ name }) => id !== undefined && name.toLowerCase().includes(id));
  if (!start) {
    if ((region ?? surroundings) !== undefined)
      throw new InputError('--region and --surroundings need --start.');
    return undefined;
  }
  const { project } = start;
  const picker = start.hasSurroundings ? SURROUNDINGS : undefined;
  return withPicks(start, {
    region: picked('--region', region, start.region, project.band, project),
    surroundings: picked('--surroundings', surroundings, picker, project.propagation, project),
  });
}
