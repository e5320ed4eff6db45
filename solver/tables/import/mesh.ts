// What an import does for a Meshtastic mesh, beyond reading its rows.
import { MESHTASTIC_REGIONS } from '../../project/catalogue/meshtastic';
import { checkMesh, presetFault } from '../../project/check-mesh';
import { fittedToMesh } from '../../project/edits/mesh-fit';
import { withOwnTraffic, withRolesTraffic } from '../../project/edits/own-traffic';
import { meshRegionId, setRegion } from '../../project/edits/region';
import { updateSection } from '../../project/edits/update';
import { RANGES } from '../../project/limits';
import { findById, idsOf } from '../../project/lookup';
import { hopLimitOf, meshModeOf, meshModes, modeNamed } from '../../project/mesh';
import { isMeshtastic, type Project, sharesBand } from '../../project/schema';
import { accepts, InputError, messageOf, quoted } from '../../text/input-error';
import { describeRange, isInRange } from '../../text/range';
import { listInWords, plural } from '../../text/units';
import { areOfMesh } from '../mesh-columns';
import { BAND_ROLES, MESH_ROLES, type Role } from '../roles';
import type { Skipped, Table } from '../table';

/** In a mesh, a node's hardware is its type. Other plans lose a mesh's columns, except that a shared band has groups too, and our own exports keep what waits for a return. */
export function withMeshColumnsFor(table: Table, project: Project): Table {
  if (isMeshtastic(project))
    return { ...table, roles: table.roles.map((role) => (role === 'hardware' ? 'type' : role)) };
  const isOfTalk = (role: Role | null): boolean =>
    sharesBand(project) && (role === 'group' || role === 'groups');
  const isOfMesh = (role: Role | null): boolean => MESH_ROLES.some((own) => own === role) && !isOfTalk(role);
  const headings = table.header.filter((_, at) => isOfMesh(table.roles[at]));
  if (table.isOwn || headings.length === 0) return table;
  const note = `These columns count only in a Meshtastic mesh, and are not used: ${headings.map(quoted).join(', ')}.`;
  return {
    ...table,
    roles: table.roles.map((role) => (isOfMesh(role) ? null : role)),
    notes: [...(table.notes ?? []), note],
  };
}

interface BandColumn {
  readonly name: string;
  shown(project: Project): string;
  /** Throws if the mesh cannot be set to that. */
  set(project: Project, text: string): Project;
}

const BAND_COLUMNS: Record<(typeof BAND_ROLES)[number], BandColumn> = {
  'band.region': {
    name: 'region',
    shown: ({ band }) => band.region ?? '',
    set(project, text) {
      const region = findById(MESHTASTIC_REGIONS, text.toUpperCase());
      if (region) return setRegion(project, meshRegionId(region.id));
      throw new InputError(`${quoted(text)} is not one of ${idsOf(MESHTASTIC_REGIONS).join(', ')}.`);
    },
  },
  'band.preset': {
    name: 'preset',
    shown: (project) => meshModeOf(project)?.id ?? '',
    set(project, text) {
      const mode = modeNamed(meshModes(project), text);
      if (mode) return updateSection(project, 'band', { preset: mode.id });
      throw new InputError(`It is ${quoted(text)}, but ${presetFault(project, text)}.`);
    },
  },
  'band.hopLimit': {
    name: 'hop limit',
    shown: (project) => String(hopLimitOf(project)),
    set(project, text) {
      const hopLimit = Number(text);
      if (isInRange(hopLimit, RANGES.hopLimit)) return updateSection(project, 'band', { hopLimit });
      throw new InputError(`${quoted(text)} must be ${describeRange(RANGES.hopLimit)}.`);
    },
  },
};

interface Outcome {
  project: Project;
  readonly notes: string[];
  readonly warnings: string[];
  readonly ignored: Skipped[];
}

/** A mesh has one value for each of these columns, so it is enough to edit one row. `before` is the mesh as it was. */
function readBand(outcome: Outcome, before: Project, tables: readonly Table[], mayChange: boolean): void {
  for (const role of BAND_ROLES) {
    const { name, shown, set } = BAND_COLUMNS[role];
    const [first, ...others] = tables.flatMap((table) => {
      const at = table.roles.indexOf(role);
      return (at < 0 ? [] : table.rows).flatMap(({ cells, number }) =>
        cells[at] && cells[at] !== shown(before)
          ? { text: cells[at], where: `${table.name}, ${table.noun} ${number}` }
          : [],
      );
    });
    if (!first) continue;
    const { text, where } = first;
    const other = others.find((own) => own.text !== text);
    try {
      if (!mayChange) throw new InputError(`It is ${quoted(text)}, but the project has nodes already.`);
      if (other)
        throw new InputError(
          `It is ${quoted(text)} here and ${quoted(other.text)} in ${other.where}, but a mesh has one.`,
        );
      outcome.project = set(outcome.project, text);
      outcome.notes.push(
        `The mesh takes the ${name} ${shown(outcome.project)} from the column ${quoted(role)}.`,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome.ignored.push({ where, reason: `${role}: ${messageOf(error)} The mesh keeps its ${name}.` });
    }
  }
}

/** What the project's check would refuse is fitted, as when a plan becomes a mesh. */
function fit(outcome: Outcome, before: Project): void {
  const read = outcome.project;
  if (accepts(() => checkMesh(read))) return;
  const fitted = (outcome.project = fittedToMesh(before, read));
  const split = fitted.flows?.filter((flow, f) => flow !== read.flows?.[f]).length ?? 0;
  const changes = [
    split > 0 &&
      `${plural(split, 'flow sends its', 'flows send their')} data in shorter and more frequent messages`,
    fitted.deviceTypes !== read.deviceTypes && 'some device types have the catalogue’s Meshtastic radio',
    fitted.band !== read.band && `the preset is ${fitted.band.preset}`,
  ].filter((change) => change !== false);
  if (changes.length > 0) outcome.warnings.push(`To fit a Meshtastic mesh, ${listInWords(changes)}.`);
}

/** `read` is what the rows have made of `before`, which is a workbook's own plan if that `isRestored`. */
export function asMesh(
  before: Project,
  read: Project,
  tables: readonly Table[],
  isRestored: boolean,
): Outcome {
  const outcome: Outcome = { project: read, notes: [], warnings: [], ignored: [] };
  if (!isMeshtastic(read)) {
    if (areOfMesh(tables))
      outcome.warnings.push('The file is that of a Meshtastic mesh, and this plan is none.');
    return outcome;
  }
  fit(outcome, before);
  readBand(outcome, before, tables, isRestored || before.devices.length === 0);
  if (isRestored) outcome.project = withRolesTraffic(before, outcome.project);
  // An exported mesh has its nodes' packets among its flows, or else they were taken away.
  if (!isRestored && areOfMesh(tables)) return outcome;
  const { project } = outcome;
  const added = idsOf(project.devices).filter((id) => !findById(before.devices, id));
  outcome.project = withOwnTraffic(project, added);
  const count = (outcome.project.flows?.length ?? 0) - (project.flows?.length ?? 0);
  if (count > 0)
    outcome.notes.push(
      `New nodes send their node info and position by themselves, at the firmware’s intervals. That adds ${plural(count, 'flow')} to everyone.`,
    );
  return outcome;
}
