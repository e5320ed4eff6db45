// Which import a file is for, by its content.
import { kindOf } from '../tables/roles';
import { asSurveyTable, hasLevels } from '../tables/survey/headings';
import { columnsOf, type SurveyTable, valuesIn } from '../tables/survey/columns';
import { chooseRows } from '../tables/survey/rows';
import type { Table } from '../tables/table';
import { decodeText } from '../text/encoding';
import { InputError } from '../text/input-error';
import { isZip } from '../text/zip';
import { holdsPolygons, readAreas } from './area-files';
import type { Source } from './formats/format';
import { holdsUplinks, readUplinks } from './formats/uplinks';
import { readTables } from './read-tables';
import { holdsTracks } from './track-files';

export type Purpose = 'table' | 'survey' | 'areas' | 'tracks';

/** So much of a long text table shows what it is. */
const SNIFFED_BYTES = 1 << 18;

/** The import that the file then goes to names the fault. */
async function unlessFaulty<Value>(read: () => Value | Promise<Value>): Promise<Value | undefined> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether something in it is of use to a list of sites or links only: names that tell its rows apart, heights or types. */
function describesSites({ roles, rows }: Table, survey: SurveyTable): boolean {
  const areDistinct = (column: number): boolean => valuesIn(rows, column).length > rows.length / 2;
  return roles.some(
    (role, at) =>
      /^(from|to|type|heightM|(from|to)HeightM|pathLossDb|traffic)$/.test(role ?? '') ||
      ((role === 'name' || role === 'id' || /^(sender|gateway)$/.test(survey.roles[at] ?? '')) &&
        areDistinct(at)),
  );
}

function tablePurposes(tables: readonly Table[]): Purpose[] {
  const table = tables.find(({ header }) => hasLevels(header));
  if (!table || table.isOwn) return ['table'];
  const survey = asSurveyTable(tables);
  const { rssi, snr, lat, baseLat, hopLimit } = columnsOf(survey);
  const isMeasured = [rssi, snr].some((at) => valuesIn(survey.rows, at).some(([value]) => /\d/.test(value)));
  if (lat < 0 || !isMeasured) return ['table'];
  if (hopLimit >= 0) return ['survey'];
  // Rows with two ends could be links, unless they are a log, or one end has no position.
  const isLog = table.header.some((heading) => /time|date/i.test(heading));
  const mayBeLinks = !isLog && valuesIn(survey.rows, baseLat).some(([value]) => /[1-9]/.test(value));
  return tables.length > 1 || mayBeLinks || describesSites(table, survey) ? ['table', 'survey'] : ['survey'];
}

/** The uplinks of sensors that each stay in one place are a list of sites as well. */
function uplinkPurposes(source: Source): Purpose[] {
  const table = readUplinks(source);
  const { rows, senders, sender } = chooseRows(table, {});
  const isMoving =
    sender !== undefined || (senders.length < 2 && valuesIn(rows, columnsOf(table).lat).length > 1);
  return isMoving ? ['survey'] : ['table', 'survey'];
}

/** More than one means that only the user can tell, or that it holds several of sites, areas and tracks. */
export async function purposesOf(source: Source): Promise<Purpose[]> {
  const { name, bytes } = source;
  if (holdsUplinks(bytes)) return (await unlessFaulty(() => uplinkPurposes(source))) ?? ['survey'];
  const start = isZip(bytes) ? undefined : decodeText(bytes.subarray(0, SNIFFED_BYTES)).trimStart();
  const isPlainText = start !== undefined && !/^[<{[]|Nodes in mesh: \{/.test(start);
  const sniffed =
    isPlainText && bytes.length > SNIFFED_BYTES
      ? new TextEncoder().encode(start.slice(0, start.lastIndexOf('\n')))
      : bytes;
  const tables = (await unlessFaulty(() => readTables({ name, bytes: sniffed })))?.filter(
    ({ rows }) => rows.length > 0,
  );
  const purposes = (await unlessFaulty(() => tablePurposes(tables ?? []))) ?? ['table', 'survey'];
  if (isPlainText) return purposes;
  const moving: Purpose[] = (await unlessFaulty(() => holdsTracks(bytes))) ? ['tracks'] : [];
  // A table would read a track's line as a link.
  const hasRows = tables?.some(({ roles }) => moving.length === 0 || kindOf(roles) === 'sites');
  const hasAreas =
    (await unlessFaulty(() => holdsPolygons(bytes))) &&
    (!tables?.length || (await unlessFaulty(() => readAreas(bytes)))?.areas.length);
  const others: Purpose[] = hasAreas ? ['areas', ...moving] : moving;
  return hasRows || others.length === 0 ? [...purposes, ...others] : others;
}
