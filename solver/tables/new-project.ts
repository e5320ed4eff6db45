// What an import into a new project starts from.
import { type Start, STARTS } from '../presentation/starts';
import { accessOf, type Access, type Project } from '../project/schema';
import { areOwn } from './carried';
import { sampleOf, type Table } from './table';
import { typeCalled } from './type-names';

/** Whether they are our own export of a plan with packet radios. */
export const nameRadios = (tables: readonly Table[]): boolean =>
  tables.some(({ roles }) => roles.includes('type.radio'));

/**
 * The starting point that has most of the types which the tables name. Where they name none that any has, it is the most
 * general one for the kind of plan that is `open`.
 */
export function likeliestStart(tables: readonly Table[], open: Project): Start {
  const cells = (role: 'type' | 'type.radio'): string[] => [
    ...new Set(tables.flatMap(({ roles, rows }) => sampleOf(rows, roles.indexOf(role)))),
  ];
  const [names, radios] = [cells('type'), cells('type.radio')];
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

/** Our own exports bring their types, beside which those of `start` would be twins. */
export function emptyProjectFor(tables: readonly Table[], start: Project): Project {
  return areOwn(tables) && tables.some(({ roles }) => roles.includes('type.batteryMah'))
    ? { ...start, deviceTypes: [], ...(start.radios && { radios: [] }) }
    : start;
}
