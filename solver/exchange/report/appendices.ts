import { acronym } from '../../allocation/criteria';
import type { Scenario } from '../../battery/outcomes';
import { solarAdvice } from '../../planning/advice/solar-sizes';
import { Planned, resultUnder, type SolvedResult } from '../../planning/results';
import { viewOf } from '../../presentation/access';
import { comparisonCharts } from '../../presentation/charts/plan-charts';
import { svgChart } from '../../presentation/charts/svg-chart';
import { solarSentences } from '../../presentation/device-energy';
import { missedRows } from '../../presentation/requirement-figures';
import { underOnly, withWorkingPart } from '../../presentation/rest';
import { lossRows } from '../../presentation/simulation-tables';
import { comparisonVerdict, verdict } from '../../presentation/verdict';
import { openAlternative } from '../../project/edits/alternatives';
import type { Project } from '../../project/schema';
import type { Handover } from '../formats/format';
import { sourceRows } from './assumptions';
import type { AppendixId } from './contents';
import { gatewayAppendix } from './gateways';
import { list, paragraph, type Part, section, table } from './html';
import { inputSections } from './inputs';
import { meshComparison, meshFlowTable, nodeTable } from './mesh-results';
import {
  alternativeTable,
  batteryTable,
  budgetTable,
  comparisonTable,
  criteriaKey,
  energyTable,
  flowTable,
  settingsTable,
} from './tables';
import { warningList } from './warning-list';

const NAMED_IDLE_LINKS = 20;

const SCENARIOS: Record<Scenario, string> = {
  steady: 'Steady: on the offered traffic',
  batch: 'Batch: sending a batch at full speed',
  drain: 'Drain: sending until empty',
};

function comparison(handover: Handover): Part[] {
  const { project, plan } = withWorkingPart(handover);
  const run = resultUnder(plan, handover.criterion)?.solved?.run;
  const [lossHeadings, ...losses] = run ? lossRows(project, plan) : [];
  const charts = comparisonCharts(project, plan, handover.criterion);
  return [
    `<p>${criteriaKey(plan)}</p>`,
    ...viewOf(project).scenarios.map((scenario) =>
      section(
        3,
        SCENARIOS[scenario],
        paragraph(
          (scenario === 'steady' ? verdict : comparisonVerdict)(project, plan, scenario, handover.criterion),
        ),
        scenario === 'steady' && `<div class="charts">${charts.map(svgChart).join('')}</div>`,
        comparisonTable(handover, scenario),
      ),
    ),
    section(3, run ? 'Delivery and airtime' : 'In every scenario', comparisonTable(handover)),
    run && section(3, 'Why messages are lost', table(lossHeadings, losses, 'together wraps even')),
  ];
}

const solarList = ({ project, plan }: Handover, solved: SolvedResult): string =>
  list(solarSentences(project, plan, solved, solarAdvice(project, plan, solved)));

const under = ({ criterion }: Handover): string => `under ${acronym(criterion)}`;

function missedSection(handover: Handover, items: 'devices' | 'flows'): Part {
  const rows = missedRows(new Planned(handover.project, handover.plan), handover.criterion, items);
  const noun = items === 'devices' ? 'Device' : 'Flow';
  return (
    rows.length > 0 &&
    section(
      3,
      `${noun}s that miss a requirement ${under(handover)}`,
      table([noun, 'Requirement'], rows, 'words'),
    )
  );
}

const alternatives = (handover: Handover, remark = ''): Part =>
  openAlternative(handover.project) &&
  section(3, `Alternatives ${under(handover)}${remark}`, alternativeTable(handover));

/** One without parts is left out. */
type AppendixParts = Record<AppendixId, (handover: Handover, solved?: SolvedResult) => Part[]>;

const ALLOCATED_PARTS: AppendixParts = {
  comparison: (handover, solved) => [
    ...(solved ? comparison(handover) : []),
    alternatives(handover, viewOf(handover.project).isSimulated ? ', before collisions' : ''),
  ],
  settings: (handover, solved) => [
    solved && section(3, `Radio settings ${under(handover)}`, settingsTable(handover, solved)),
  ],
  flows: (handover, solved) => [
    missedSection(handover, 'flows'),
    handover.plan.traffic.isFound.length > 0 &&
      section(3, solved ? `Flows ${under(handover)}` : 'Routes', flowTable(handover, solved)),
  ],
  budgets: (handover, solved) => [
    handover.plan.distanceM.length > 0 &&
      section(
        3,
        `Link budgets ${solved ? under(handover) : 'at full power'}`,
        paragraph(
          'Gains and losses are in dB. The margin is the additional loss that a link could tolerate at full power.',
          'caption',
        ),
        budgetTable(handover, solved),
      ),
  ],
  batteries: (handover, solved) => [
    missedSection(handover, 'devices'),
    section(3, solved ? 'Battery life on the offered traffic' : 'Devices', batteryTable(handover)),
    solved && section(3, `Where the energy goes ${under(handover)}`, energyTable(handover, solved)),
    solved &&
      handover.plan.fleet.solar &&
      section(3, `Solar panels ${under(handover)}`, solarList(withWorkingPart(handover), solved)),
  ],
  gateways: gatewayAppendix,
  inputs(handover) {
    const [warnings, sources] = [warningList(handover, NAMED_IDLE_LINKS), sourceRows(handover.project)];
    return [
      section(3, 'Warnings', warnings.length > 0 && list(warnings)),
      section(3, 'Sources', sources.length > 0 && table([], sources, 'words')),
      ...inputSections(handover),
    ];
  },
};

const MESH_PARTS: AppendixParts = {
  ...ALLOCATED_PARTS,
  comparison: (handover, solved) => [
    ...(solved ? meshComparison(handover, solved) : []),
    alternatives(handover),
  ],
  settings: (handover, solved) => [
    solved && section(3, `Nodes ${under(handover)}`, nodeTable(handover, solved)),
  ],
  flows: (handover, solved) => [
    missedSection(handover, 'flows'),
    solved &&
      handover.plan.traffic.isFound.length > 0 &&
      section(3, `Flows ${under(handover)}`, meshFlowTable(handover, solved)),
  ],
  batteries: (handover, solved) =>
    ALLOCATED_PARTS.batteries({ ...handover, plan: underOnly(handover.plan, handover.criterion) }, solved),
};

export const appendixPartsOf = (project: Project): AppendixParts =>
  viewOf(project).isAllocated ? ALLOCATED_PARTS : MESH_PARTS;
