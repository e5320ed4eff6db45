import { acronym } from '../../allocation/criteria';
import { solvedResults } from '../../planning/results';
import { comparisonRows, WHICH_DEVICE } from '../../presentation/comparison';
import { withWorkingPart } from '../../presentation/rest';
import { believableValue } from '../../presentation/shelf-life';
import { verdict } from '../../presentation/verdict';
import { planWarnings } from '../../presentation/warnings';
import { isMeshtastic } from '../../project/schema';
import { endNames, fitted } from '../../tables/own-cells';
import type { Kind } from '../../tables/roles';
import { RECORD } from '../../tables/table';
import type { CellValue } from '../../text/delimited';
import { DAY_S, orEndless } from '../../text/units';
import type { Handover } from './format';
import { asRows, deviceRecords, type Fields, flowRecords, linkRecords } from './records';
import { PLAN_SHEET, planCells } from './xlsx-plan';

export const FIGURE_HEADINGS = ['Figure', 'Unit'];
export const SHEET_NAMES: Readonly<Record<Kind, string>> = {
  sites: 'Devices',
  links: 'Links',
  flows: 'Flows',
};

const ABOUT = [
  'Importing this workbook into D2D Planner gives the plan back, with what you change, add or delete in the other sheets.',
  'Results, such as the columns that start with "path.", "preset." or a criterion, are calculated again.',
  `The hidden sheet ${PLAN_SHEET} holds the whole project as it was exported, with any survey and alternatives.`,
];

function comparison(handover: Handover): CellValue[][] {
  const { project, plan } = withWorkingPart(handover);
  const results = solvedResults(plan);
  const figures = comparisonRows(project, plan).flatMap(({ figure, devices }) => {
    const values = results.map(({ solved }) => figure.value(solved, plan));
    const believable = results.map(({ solved }) => believableValue(figure, solved, plan));
    const isCut = believable.some((value, i) => value < values[i]);
    const label = figure.formerLabel ?? figure.label;
    const inDays = [`${label}, in days`, 'd', ...values.map((seconds) => seconds / DAY_S)];
    return [
      [label, figure.unit, ...values],
      ...(figure.unit === 's' && figure.scenario ? [inDays] : []),
      ...(devices ? [[WHICH_DEVICE, undefined, ...devices]] : []),
      ...(isCut ? [['… up to the shelf life', figure.unit, ...believable]] : []),
    ];
  });
  return [
    [
      ...FIGURE_HEADINGS,
      ...results.map(({ criterion }) => `${acronym(criterion)}${plan.leftOut ? ', the rest' : ''}`),
    ],
    ...figures,
    [],
    ...(plan.leftOut ? [[verdict(handover.project, handover.plan)], [plan.leftOut.sentence]] : []),
    [verdict(project, plan)],
    ...planWarnings(handover.project, handover.plan).map((text) => [text]),
    [],
    ...ABOUT.map((text) => [text]),
  ];
}

/** Each column of lives is followed by the same in days. */
function withDays(rows: readonly CellValue[][]): CellValue[][] {
  const lives = [...rows[0].keys()].filter((at) => String(rows[0][at]).endsWith('.lifetimeS')).reverse();
  const inDays = (cell: CellValue): CellValue =>
    typeof cell === 'number' ? cell / DAY_S : typeof cell === 'string' ? cell.replace(/S$/, 'Days') : cell;
  return rows.map((row) => {
    const wider = [...row];
    for (const at of lives) wider.splice(at + 1, 0, inDays(row[at]));
    return wider;
  });
}

/** A workbook reads _x0041_ as the character of that code, so the first mark of such a text needs a code itself. */
const coded = (text: string): string =>
  text.replace(/_(?=x[\da-f]{1,4}[_\r])/gi, '_x005F_').replaceAll('\r', '_x000D_');

/** A string is written as text, never as a formula. */
const valueOf = (cell: CellValue): string | number | boolean | null =>
  typeof cell === 'string' ? coded(fitted(cell)) : orEndless(cell ?? null);

function tablesOf(handover: Handover): Record<string, CellValue[][]> {
  const names = endNames(handover.project.devices);
  const named = (id: string): string => names.get(id) as string;
  // An empty sheet still has the headings that a new row needs.
  const listed = (records: readonly Fields[], ...needed: string[]): CellValue[][] =>
    records.length > 0 ? asRows(records) : [[RECORD, 'id', 'name', ...needed]];
  const flows = flowRecords(handover, named).map(({ record }) => record);
  const hasLinks = handover.project.links.length > 0 || !isMeshtastic(handover.project);
  return {
    Comparison: comparison(handover),
    [SHEET_NAMES.sites]: withDays(listed(deviceRecords(handover), 'type', 'lat', 'lon')),
    ...(hasLinks && { [SHEET_NAMES.links]: listed(linkRecords(handover, named), 'from', 'to') }),
    ...(flows.length > 0 && { [SHEET_NAMES.flows]: asRows(flows) }),
  };
}

export async function writeWorkbook(handover: Handover): Promise<Uint8Array> {
  const { default: write } = await import('write-excel-file/universal');
  const sheets = Object.entries(tablesOf(handover)).map(([sheet, [header, ...rows]]) => ({
    sheet,
    data: [
      header.map((heading) => ({ value: String(heading), fontWeight: 'bold' as const })),
      ...rows.map((row) => row.map(valueOf)),
    ],
    columns: header.map((heading, i) => ({
      width: Math.max(sheet === 'Comparison' && i === 0 ? 30 : 14, String(heading).length + 3),
    })),
    stickyRowsCount: 1,
  }));
  const copy = { sheet: PLAN_SHEET, data: planCells(handover.project).map((cell) => [cell]) };
  const hiding = {
    files: {
      transform: {
        'xl/workbook.xml': {
          transform: (xml: string) => xml.replace(`name="${PLAN_SHEET}"`, '$& state="hidden"'),
        },
      },
    },
  };
  const blob = await write([...sheets, copy], { features: [hiding] }).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
