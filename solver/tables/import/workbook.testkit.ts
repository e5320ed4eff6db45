import readWorkbook from 'read-excel-file/universal';
import writeWorkbook from 'write-excel-file/universal';
import { CODECS } from '../../exchange/formats/codecs';
import { readTables } from '../../exchange/read-tables';
import { plan } from '../../planning/plan';
import { newProject } from '../../project/new-project';
import { outcomeOf } from './import.testkit';

export const exported = (project, format = 'xlsx') =>
  CODECS[format].write({ project, plan: plan(project, ['mpo']), criterion: 'mpo' });

/** By name. The sheets of devices, links and flows are lists of records, and the others lists of rows. */
export async function sheetsOf(bytes) {
  const sheets = await readWorkbook(bytes.slice().buffer);
  const records = ([header, ...rows]) =>
    rows.map((row) => Object.fromEntries(header.map((key, i) => [key, row[i]])));
  return Object.fromEntries(
    sheets.map(({ sheet, data }) => [sheet, data[0][0] === 'record' ? records(data) : data]),
  );
}

/** The project's workbook as a spreadsheet saves it after `edit` has changed its sheets: with 15 digits to a number. */
export async function edited(project, edit) {
  const sheets = await sheetsOf(await exported(project));
  edit(sheets);
  const rowsOf = (rows) => {
    if (Array.isArray(rows[0])) return rows;
    const header = [...new Set(rows.flatMap(Object.keys))];
    return [header, ...rows.map((row) => header.map((key) => row[key] ?? null))];
  };
  const saved = (cell) => (typeof cell === 'number' ? Number(cell.toPrecision(15)) : cell);
  const blob = await writeWorkbook(
    Object.entries(sheets).map(([sheet, rows]) => ({
      sheet,
      data: rowsOf(rows).map((row) => row.map(saved)),
    })),
  ).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}

/** As a new project, or else into `open`. `said` is all that the preview says of the plan. */
export async function reopened(bytes, open) {
  const tables = await readTables({ name: 'plan.xlsx', bytes });
  const outcome = outcomeOf(open ?? newProject(), JSON.parse(JSON.stringify(tables)), {
    restores: !open,
    startsFlows: true,
  });
  return { ...outcome, said: outcome.accounts.flatMap(({ lead, points }) => [lead, ...points]).join('\n') };
}
