// What an import into a new project starts from.
import { type Start, STARTS } from '../presentation/starts';
import { catalogueRadio } from '../project/catalogue/radios';
import { isLorawanMode } from '../project/data-rates';
import { withoutProtocol } from '../project/edits/region';
import { accessOf, type Access, type Project } from '../project/schema';
import { areOwn } from './carried';
import { sampleOf, type Table } from './table';
import { typeCalled } from './type-names';

/** Whether they are our own export of a plan with packet radios. */
export const nameRadios = (tables: readonly Table[]): boolean =>
  tables.some(({ roles }) => roles.includes('type.radio'));

const cellsOf = (tables: readonly Table[], role: 'type' | 'type.radio'): string[] => [
  ...new Set(tables.flatMap(({ roles, rows }) => sampleOf(rows, roles.indexOf(role)))),
];

/**
 * The starting point that has most of the types which the tables name. Where they name none that any has, it is the most
 * general one for the kind of plan that is `open`.
 */
export function likeliestStart(tables: readonly Table[], open: Project): Start {
  const [names, radios] = [cellsOf(tables, 'type'), cellsOf(tables, 'type.radio')];
  const isExport = tables.some(({ roles }) => roles.includes('type.batteryMah'));
  const access: Access = nameRadios(tables) ? 'packet' : isExport ? 'shared' : accessOf(open);
  // A name counts for more than the kind of plan. On a shared band, the start with the fewest types assumes least.
  const fit = ({ project }: Start): number =>
    names.filter((name) => typeCalled(project.deviceTypes, name)).length +
    radios.filter((id) => project.radios?.some((radio) => radio.id === id)).length +
    (accessOf(project) === access ? 0.5 : isExport ? -Infinity : 0) -
    0.01 * (access === 'shared' ? project.deviceTypes.length : 0);
  return STARTS.reduce((best, start) => (fit(start) > fit(best) ? start : best));
}

/** Our own exports bring their types, beside which those of `start` would be twins. Radios such as FSK cannot keep to its protocol. */
export function emptyProjectFor(tables: readonly Table[], start: Project): Project {
  if (!areOwn(tables) || !tables.some(({ roles }) => roles.includes('type.batteryMah'))) return start;
  const mayBeLorawan = cellsOf(tables, 'type.radio').every(
    (id) => catalogueRadio(id)?.modes.some(isLorawanMode) ?? true,
  );
  return {
    ...(mayBeLorawan ? start : withoutProtocol(start)),
    deviceTypes: [],
    ...(start.radios && { radios: [] }),
  };
}
