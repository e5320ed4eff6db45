// Our own workbook comes back in three steps. Its rows are matched with the plan that it carries; they are imported like
// any others; and what they become gets back the fields that no column shows. So the sheets always have the last word.
import { nextLinkSettings } from '../../project/edits/add';
import type { Project } from '../../project/schema';
import { quoted } from '../../text/input-error';
import { listSome } from '../../text/units';
import { isSheet, type Sheet } from '../carried';
import { AUTOMATIC_KEY, bare, endNames, holds } from '../own-cells';
import { mappingFault } from '../preview';
import type { Role } from '../roles';
import { RECORD, type Row, type Skipped, type Table } from '../table';
import { type Remarks, withEditedDefinitions } from './workbook-definitions';
import { matchRows } from './workbook-rows';

export interface Workbook extends Remarks {
  readonly name: string;
  /** As it was exported, but with the types and schemes of the sheets. */
  readonly plan: Project;
  /** Ready for the importer. Each has `plan`, for the definitions that its rows name. */
  readonly tables: readonly Table[];
  readonly skipped: readonly Skipped[];
  readonly notes: readonly string[];
}

type Refused = ReadonlyMap<string, string>;

/** An automatic link is supplied again, so its row counts only if it was edited. It is then a drawn link. */
function withoutAutomaticLinks(sheet: Sheet, plan: Project): Sheet {
  const marks = sheet.header.indexOf(AUTOMATIC_KEY);
  if (marks < 0) return sheet;
  const ids = new Map([...endNames(plan.devices)].map(([id, name]) => [bare(name), id]));
  const settings: Record<string, unknown> = nextLinkSettings(plan);
  const isAsWritten = ({ cells }: Row): boolean => {
    const [id, from, to] = (['id', 'from', 'to'] as const).map((role) =>
      bare(cells[sheet.roles.indexOf(role)] ?? ''),
    );
    const holdsSetting = (role: Role | null, at: number): boolean =>
      !role || /^(id|from|to)$|\./.test(role) || holds(cells[at] ?? '', settings[role]);
    const hasItsEnds =
      id === '' || id.replace(/\++$/, '') === bare(`${ids.get(from)}>${ids.get(to)}`).replace(/\++$/, '');
    return /^true$/i.test(cells[marks] ?? '') && hasItsEnds && sheet.roles.every(holdsSetting);
  };
  return { ...sheet, rows: sheet.rows.filter((row) => !isAsWritten(row)) };
}

function readWorkbook(name: string, exported: Project, sheets: readonly Sheet[], refused: Refused): Workbook {
  const remarks = { notes: [] as string[], redefined: [], skipped: [], ignored: [] };
  const entries = matchRows(
    exported,
    sheets.filter(({ isOwn }) => isOwn).map((sheet) => withoutAutomaticLinks(sheet, exported)),
    refused,
    remarks,
  );
  const plan = withEditedDefinitions(exported, entries, remarks);
  const all = Object.values(entries).flat();
  const tables = [...new Set(all.map(({ sheet }) => sheet))].map((sheet): Sheet => {
    const added = sheet.header.filter(
      (heading, at) =>
        !sheet.roles[at] && !/^$|^[a-z]+\.(rest\.)?\w+$|^preset\./.test(heading) && heading !== RECORD,
    );
    if (added.length > 0) remarks.notes.push(`These columns are not used: ${listSome(added, quoted)}.`);
    return {
      ...sheet,
      plan,
      roles: sheet.roles.map((role) => (role?.includes('.') ? null : role)),
      rows: all.filter((entry) => entry.sheet === sheet).map(({ row, cells }) => ({ ...row, cells })),
    };
  });
  return { name, plan, tables: [...tables, ...sheets.filter(({ isOwn }) => !isOwn)], ...remarks };
}

/** The workbooks among the tables that carry a plan, and all the tables that can be read, with theirs first. */
export function readWorkbooks(
  all: readonly Table[],
  refused: Refused,
): { workbooks: Workbook[]; tables: Table[] } {
  const readable = all.filter((table) => !mappingFault(table) && table.rows.length > 0);
  const workbooks: Workbook[] = [];
  let sheets: Sheet[] = [];
  // The table with the plan is the last of its workbook.
  for (const table of all.filter(isSheet)) {
    if (readable.includes(table)) sheets.push(table);
    if (!table.plan) continue;
    workbooks.push(readWorkbook(table.workbook, table.plan, sheets, refused));
    sheets = [];
  }
  return {
    workbooks,
    tables: [...workbooks.flatMap(({ tables }) => tables), ...readable.filter((table) => !isSheet(table))],
  };
}
