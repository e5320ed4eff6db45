// Lines of a sweep that lie on one another are drawn once, under all their names.
import type { ChartSpec, LineSeries } from './spec';

/** Lines that stay within this part of the values' range are about a line's width apart at most. */
const HIDDEN_WITHIN = 0.006;
/** Values that differ by this part of their size differ only by the optimisers' tolerance. */
const EQUAL_WITHIN = 1e-6;

/** All the numbers that are drawn of these series. A break is NaN. */
const numbersOf = (series: readonly LineSeries[]): number[] =>
  series.flatMap(({ points }) =>
    points.flatMap(({ y, interval, goesOn }) => [y ?? NaN, ...(interval ?? [NaN, NaN]), goesOn ? 0 : NaN]),
  );

const agree = (first: readonly number[], second: readonly number[], slack: number): boolean =>
  first.length === second.length &&
  first.every(
    (value, i) =>
      Object.is(value, second[i]) || Math.abs(value - second[i]) <= slack + EQUAL_WITHIN * Math.abs(value),
  );

/** The first of such lines stands for the others, as "MPEE = MGO", or as "MPEE ≈ MGO" if they differ too little to see. */
export function withCoincidingMerged(spec: ChartSpec): ChartSpec {
  if (spec.kind !== 'lines' || !spec.series.some(({ style }) => style === 'marked')) return spec;
  // Lines that have dashes of their own were made to show through one another.
  if (spec.series.some(({ dash }) => dash)) return spec;
  const ys = spec.series.flatMap(({ points }) => points.flatMap(({ y }) => y ?? []));
  const slack = spec.y.logarithmic ? 0 : HIDDEN_WITHIN * (Math.max(...ys) - Math.min(...ys));
  const groups: { name: string; numbers: number[]; equal: string[]; near: string[] }[] = [];
  for (const name of new Set(spec.series.map((own) => own.name))) {
    const numbers = numbersOf(spec.series.filter((own) => own.name === name));
    const group = groups.find((own) => agree(own.numbers, numbers, slack));
    if (group) group[agree(group.numbers, numbers, 0) ? 'equal' : 'near'].push(name);
    else groups.push({ name, numbers, equal: [name], near: [] });
  }
  const labels = new Map(
    groups.map(({ name, equal, near }) => [name, [equal.join(' = '), ...near].join(' ≈ ')]),
  );
  return {
    ...spec,
    series: spec.series.flatMap((own) => {
      const name = labels.get(own.name);
      return name === undefined ? [] : { ...own, name };
    }),
  };
}
