import { sum } from '../allocation/problem';
import type { SolvedResult } from '../planning/results';
import type { Link, Project } from '../project/schema';
import { MODE_FIGURE, modeName, SETTING_MARGIN, viewOf } from './access';
import { type Figure, SUBCARRIERS, type Words } from './figures';
import { NB_TRANS, protocolFigures } from './protocol-figures';

export interface SettingColumn extends Words {
  /** Of the link in slot `k`. */
  text(link: Link, k: number): string;
}

const columnOf = ({ label, explanation, format }: Figure, values: Float64Array): SettingColumn => ({
  label,
  explanation,
  text: (_link, k) => format(values[k]),
});

/** How each link is set under one criterion, and what it then does. */
export function settingColumns(project: Project, solved: SolvedResult): SettingColumn[] {
  const { links, rounding, packets } = solved;
  const { linkFigures, linkOrder } = viewOf(project);
  const figures = linkOrder.map((id) => columnOf(linkFigures[id], links[id]));
  if (!packets) return rounding ? [columnOf(SUBCARRIERS, rounding.counts), ...figures] : figures;
  const mode: SettingColumn = { ...MODE_FIGURE, text: (link, k) => modeName(project, link, solved, k) };
  const indexes = protocolFigures(solved).map((figure) => columnOf(figure, figure.values));
  if (indexes.length > 0) indexes.push({ ...NB_TRANS, text: ({ maxRounds }) => String(maxRounds) });
  return [mode, ...indexes, ...figures, columnOf(SETTING_MARGIN, packets.marginDb)];
}

export function heldBy(project: Project, { binding }: SolvedResult, k: number): Words {
  return viewOf(project).bindings[binding[k]];
}

/** For a link slot: the part that sets the width of its arrow. Packets seldom fill the time, so theirs is a part of what all take. */
export function drawnShares({ links: { share }, packets }: SolvedResult): (k: number) => number {
  const total = (packets && sum(share)) || 1;
  return (k) => share[k] / total;
}
