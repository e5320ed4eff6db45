import { viewOf } from '../../solver/presentation/access';
import { type Delivery, intervalText } from '../../solver/presentation/delivery';
import { DELIVERY, FLOW_REACH, INTERVAL, MAIN_CAUSE } from '../../solver/presentation/delivery-figures';
import { formatCounted } from '../../solver/presentation/requirement-words';
import { mainCauseText } from '../../solver/presentation/simulation';
import type { Named } from '../../solver/project/lookup';
import type { Project } from '../../solver/project/schema';
import { type Column, figureColumn, textColumn } from './sheet';

/** The delivery, its interval and the main cause of loss. The last two are empty until the simulation has come. */
export function deliveryColumns<Item extends Named>(
  project: Project,
  deliveryOf: (item: Item) => Delivery | undefined,
): Column<Item>[] {
  const format = (part: number): string =>
    Number.isNaN(part) ? 'none sent' : formatCounted(part, project.requirements?.delivered);
  const figure = viewOf(project).isAllocated ? DELIVERY : FLOW_REACH;
  return [
    figureColumn<Item>({ ...figure, format }, 96, (item) => deliveryOf(item)?.part),
    textColumn<Item>(INTERVAL.label, INTERVAL.explanation, 130, (item) => {
      const interval = deliveryOf(item)?.interval;
      return interval ? intervalText(interval) : '';
    }),
    textColumn<Item>(MAIN_CAUSE.label, MAIN_CAUSE.explanation, 156, (item) =>
      mainCauseText(deliveryOf(item)),
    ),
  ];
}
