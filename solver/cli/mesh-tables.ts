import { acronym } from '../allocation/criteria';
import { solarAdvice } from '../planning/advice/solar-sizes';
import { type Plan, Planned, resultUnder } from '../planning/results';
import { solarSentences } from '../presentation/device-energy';
import { describeAirtime, describeChannelUse } from '../presentation/mesh-channel';
import { NODE_WORD_COLUMNS, nodeRows, nodesByReach } from '../presentation/mesh-tables';
import { judgedPreset } from '../presentation/mesh-verdict';
import { presetColumns, presetRows } from '../presentation/preset-table';
import { whyFlowsMiss } from '../presentation/simulation';
import { presetLossRows } from '../presentation/simulation-tables';
import { verdict } from '../presentation/verdict';
import type { Project } from '../project/schema';
import { formatCount } from '../text/units';
import { missedTables } from './missed-tables';
import { printable, textTable } from './output';

const MOST_NODES = 40;

/** A simulated mesh, for people. What is said of one preset is of the mesh's own. */
export function* meshTables(project: Project, plan: Plan): Generator<string> {
  const preset = judgedPreset(project, plan);
  yield `${printable(verdict(project, plan, 'steady', preset))}\n`;
  const solved = resultUnder(plan, preset)?.solved;
  if (!solved) return;

  const columns = presetColumns(project, plan);
  yield `\n${textTable([
    ['Preset', ...columns.map(({ label }) => label)],
    ['', ...columns.map(({ note = '' }) => note)],
    ...presetRows(project, plan, columns).map((cells) => cells.map(({ text }) => text)),
  ])}`;
  yield `\n${textTable(presetLossRows(project, plan))}`;

  yield `\nUnder ${printable(acronym(preset))}\n`;
  for (const describe of [describeChannelUse, describeAirtime])
    yield `${printable(describe(project, plan, solved))}\n`;
  const slots = nodesByReach(solved);
  yield `\n${textTable(nodeRows(project, plan, solved, slots.slice(0, MOST_NODES)), NODE_WORD_COLUMNS)}`;
  if (slots.length > MOST_NODES)
    yield `… and ${formatCount(slots.length - MOST_NODES)} more, which --json lists.\n`;
  yield* missedTables(new Planned(project, plan), preset);
  const reason = whyFlowsMiss(project, plan, solved);
  if (reason) yield `\n${reason}\n`;
  if (plan.fleet.solar)
    yield `\n${solarSentences(project, plan, solved, solarAdvice(project, plan, solved))
      .map(printable)
      .join('\n')}\n`;
}
