// The options that choose a starting point, as File > New does.
import type { Option, Picker } from '../presentation/field';
import { SURROUNDINGS } from '../presentation/ground-fields';
import { LORA_BANDS, type Picks, STARTS, withPicks } from '../presentation/starts';
import { setRegion } from '../project/edits/region';
import type { Project } from '../project/schema';
import { InputError, quoted } from '../text/input-error';
import { warn } from './output';

/** Each is a word of one starting point's name. */
export const START_IDS = ['sensors', 'mesh', 'rescue', 'phones', 'paper'];

export interface StartOptions extends Picks {
  readonly start?: string;
}

/** An option goes by its id, or by its name up to the first comma. */
const wordsOf = ({ id, name = id }: Option): string[] => [id, name.split(',')[0]];

const called = (options: readonly Option[], text: string): string | undefined =>
  options.find((option) => wordsOf(option).some((word) => word.toLowerCase() === text.trim().toLowerCase()))
    ?.id;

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
  const found = called(options, text);
  if (found) return found;
  const known = options.map(wordsOf).map(([id, name]) => (/^\d/.test(id) ? name : id));
  throw new InputError(`${flag}: ${quoted(text)} is not one of ${known.join(', ')}.`);
}

export function startingPoint({ start: id, region, surroundings }: StartOptions): Project | undefined {
  const start = STARTS.find(({ name }) => id !== undefined && name.toLowerCase().includes(id));
  if (!start) {
    if ((region ?? surroundings) !== undefined)
      throw new InputError('--region and --surroundings need --start.');
    return undefined;
  }
  const { project, protocol } = start;
  const picker = start.hasSurroundings ? SURROUNDINGS : undefined;
  const former = protocol && called(LORA_BANDS, region ?? '');
  const picks = {
    region: former ? protocol.within[former] : picked('--region', region, start.region, project, project),
    surroundings: picked('--surroundings', surroundings, picker, project.propagation, project),
  };
  const chosen = withPicks(start, picks);
  if (!former || former === picks.region) return chosen;
  warn(
    picks.region
      ? `The region ${former} is taken as ${protocol.name}’s ${picks.region}.`
      : `No ${protocol.name} region is known to lie in ${former}, so the plan has that band’s limits and no protocol.`,
  );
  return picks.region ? chosen : setRegion(chosen, former);
}
