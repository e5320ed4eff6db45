// The planner's own workbook carries a copy of the whole project beside the sheets that people read and edit.
import type { Project } from '../project/schema';
import type { Table } from './table';

/** A table of such a workbook. One of them has no rows, and holds the copy. */
export interface Sheet extends Table {
  /** The name of the file. */
  readonly workbook: string;
  readonly plan?: Project;
}

export const isSheet = (table: Table): table is Sheet => 'workbook' in table;

/** The project that the first such workbook among the tables was made from. */
export function carriedPlan(tables: readonly Table[]): Project | undefined {
  return tables.filter(isSheet).find(({ plan }) => plan)?.plan;
}

/** Whether all rows come from the planner's own exports. */
export function areOwn(tables: readonly Table[]): boolean {
  const filled = tables.filter(({ rows }) => rows.length > 0);
  return filled.length > 0 && filled.every(({ isOwn }) => isOwn);
}
