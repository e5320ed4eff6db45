// What an import into a new project starts from.
import { type Start, STARTS } from '../presentation/starts';
import { catalogueRadio } from '../project/catalogue/radios';
import { isLorawanMode } from '../project/data-rates';
import { meshRegionId, setRegion, withoutProtocol } from '../project/edits/region';
import { accessOf, type Access, isMeshtastic, type Project } from '../project/schema';
import { areOwn } from './carried';
import { areOfMesh, nameMeshRoles } from './mesh-columns';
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
  const isMesh = areOfMesh(tables) || (!isExport && nameMeshRoles(tables));
  // A name counts for more than the kind of plan. On a shared band, the start with the fewest types assumes least.
  const fit = ({ project }: Start): number =>
    (isMesh && isMeshtastic(project) ? Infinity : 0) +
    names.filter((name) => typeCalled(project.deviceTypes, name)).length +
    radios.filter((id) => project.radios?.some((radio) => radio.id === id)).length +
    (accessOf(project) === access ? 0.5 : isExport ? -Infinity : 0) -
    0.01 * (access === 'shared' ? project.deviceTypes.length : 0);
  return STARTS.reduce((best, start) => (fit(start) > fit(best) ? start : best));
}

/** Radios such as FSK cannot keep to LoRaWAN. An export with routes becomes a mesh only if the user has asked for one. */
function withProtocolOf(tables: readonly Table[], start: Project, isChosen: boolean): Project {
  if (isMeshtastic(start)) return isChosen || areOfMesh(tables) ? start : withoutProtocol(start);
  // The mesh's own region follows with its rows.
  if (areOfMesh(tables) && start.radios) return setRegion(start, meshRegionId('EU_868'));
  const mayBeLorawan = cellsOf(tables, 'type.radio').every(
    (id) => catalogueRadio(id)?.modes.some(isLorawanMode) ?? true,
  );
  return mayBeLorawan ? start : withoutProtocol(start);
}

/** Our own exports bring their types, beside which those of `start` would be twins. It `isChosen` if the user has picked it. */
export function emptyProjectFor(tables: readonly Table[], start: Project, isChosen = false): Project {
  if (!areOwn(tables) || !tables.some(({ roles }) => roles.includes('type.batteryMah'))) return start;
  return { ...withProtocolOf(tables, start, isChosen), deviceTypes: [], ...(start.radios && { radios: [] }) };
}
