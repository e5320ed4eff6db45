// A report's parts on the results of a mesh, which has presets and nodes where other plans have criteria and links.
import { acronym } from '../../allocation/criteria';
import { activeDevices, type SolvedResult, solvedResults } from '../../planning/results';
import { meshCharts } from '../../presentation/charts/plan-charts';
import { svgChart } from '../../presentation/charts/svg-chart';
import { describeAirtime, describeChannelUse } from '../../presentation/mesh-channel';
import { meshFlowRows, nodeRows, nodesByReach } from '../../presentation/mesh-tables';
import { presetColumns, presetRows } from '../../presentation/preset-table';
import { underOnly } from '../../presentation/rest';
import { presetLossRows } from '../../presentation/simulation-tables';
import type { Handover } from '../formats/format';
import { clipped, paragraph, type Part, section, table, theRest } from './html';

const MOST = { presets: 9, nodes: 6, letters: 32 };

const headed = ([header, ...rows]: string[][], className: string): string => table(header, rows, className);

function presetTable({ project, plan }: Handover, most = Infinity): string {
  const columns = presetColumns(project, plan);
  return table(
    ['Preset', ...columns.map(({ label, note }) => (note ? `${label} (${note})` : label))],
    presetRows(project, plan, columns)
      .slice(0, most)
      .map((cells) =>
        cells.map(({ text, tone }, i) =>
          tone === 'good' ? { best: text } : i ? text : clipped(text, MOST.letters),
        ),
      ),
    'together wraps tight',
  );
}

/** Its length has a bound. */
export function meshSummary(handover: Handover, solved: SolvedResult): Part[] {
  const { project, plan, criterion } = handover;
  const slots = nodesByReach(solved);
  return [
    section(
      2,
      'Presets',
      paragraph(
        `A preset sets how fast every node sends, and this mesh is set to ${clipped(acronym(criterion), MOST.letters)}. Reach is the part of the other members that a message gets to. Channel use and airtime are those of the busiest node. A narrow miss or pass is within the simulation’s uncertainty.`,
        'caption',
      ),
      presetTable(handover, MOST.presets),
      theRest(solvedResults(plan).length, MOST.presets, 'preset'),
    ),
    section(
      2,
      'Nodes with the least reach',
      headed(nodeRows(project, plan, solved, slots.slice(0, MOST.nodes)), 'together'),
    ),
  ];
}

export function meshComparison(handover: Handover, solved: SolvedResult): Part[] {
  const { project, criterion } = handover;
  const plan = underOnly(handover.plan, criterion);
  const charts = meshCharts(project, plan, criterion);
  return [
    section(3, 'Presets', presetTable(handover)),
    section(
      3,
      'Why messages are lost',
      headed(presetLossRows(project, handover.plan), 'together wraps even'),
    ),
    section(
      3,
      `The nodes under ${acronym(criterion)}`,
      paragraph(`${describeChannelUse(project, plan, solved)} ${describeAirtime(project, plan, solved)}`),
      `<div class="charts">${charts.map(svgChart).join('')}</div>`,
    ),
  ];
}

export const nodeTable = ({ project, plan }: Handover, solved: SolvedResult): string =>
  headed(nodeRows(project, plan, solved, [...activeDevices(project, plan).keys()]), '');

export const meshFlowTable = ({ project, plan }: Handover, solved: SolvedResult): string =>
  headed(meshFlowRows(project, plan, solved), 'flows');
