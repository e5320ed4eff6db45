import type { SolarAdvice } from '../planning/advice/solar-sizes';
import { energyUsesW, USES } from '../planning/energy';
import { activeDevices, type Plan, type SolvedResult } from '../planning/results';
import { nameOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { formatPercent } from '../text/units';
import { viewOf } from './access';
import { CAUTIOUS_SUN_NOTE, solarSizeLabel, solarSizeNote, solarSummary, USE_WORDS } from './energy';
import { LEFT_OUT, type ShownPlan } from './rest';
import { deviceFigureText, leftOutRemark } from './shelf-life';

/** Under a row of headings: each device's life and draw, and the part of that which each use takes. */
export function energyRows(project: Project, plan: Plan, solved: SolvedResult): string[][] {
  const usesW = energyUsesW(project, plan, solved);
  const uses = USES.filter((use) => usesW[use].some(Boolean));
  const figures = ['lifetimeS', 'powerW', 'onAir'].flatMap((id) => viewOf(project).deviceFigures[id] ?? []);
  const { powerW } = solved.battery.steady;
  return [
    ['Device', ...figures.map(({ label }) => label), ...uses.map((use) => USE_WORDS[use].label)],
    ...activeDevices(project, plan).map((device, i) => [
      nameOf(device),
      ...figures.map((figure) =>
        figure.isLife && plan.fleet.energyJ[i] === Infinity
          ? 'mains'
          : deviceFigureText(figure, solved, plan, i),
      ),
      ...uses.map((use) => formatPercent(usesW[use][i] / powerW[i] || 0)),
    ]),
  ];
}

/** How each device with a panel gets through the year, and what each type would need. */
export function solarSentences(
  project: Project,
  plan: ShownPlan,
  solved: SolvedResult,
  sized: SolarAdvice,
): string[] {
  const { solar } = plan.fleet;
  if (!solar) return [];
  const devices = activeDevices(project, plan);
  const advice = sized.map(
    ({ type, sizes }) =>
      `For the winter, every ${nameOf(type)} needs ${sizes.map((size) => solarSizeLabel(size).replace('A', 'a')).join(', or ')}.`,
  );
  const yearOf = (slot: number): string => {
    const [name, remark] = [nameOf(devices[slot]), leftOutRemark(plan, slot)];
    if (plan.leftOut?.devices[slot] === LEFT_OUT.all) return `${name}: ${remark}.`;
    return `${name}${remark ? `, with ${remark}` : ''}: ${solarSummary(plan, solved, slot)}`;
  };
  return [
    ...solar.panels.map(({ device }) => yearOf(device)),
    ...advice,
    ...(advice.length > 0 ? [solarSizeNote(project)] : []),
    ...(solar.climate.sunKwhPerM2Day ? [] : [CAUTIOUS_SUN_NOTE]),
  ];
}
