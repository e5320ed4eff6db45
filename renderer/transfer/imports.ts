// What this window's imports have left out. A project file does not hold that, so it lasts until another project is opened.
import { findById } from '../../solver/project/lookup';
import type { Project } from '../../solver/project/schema';
import type { ImportRecord } from '../../solver/tables/table';

const LISTS = ['devices', 'links', 'flows'] as const;

interface Item {
  readonly id: string;
  readonly name?: string;
  readonly from?: string;
  readonly to?: string;
}

interface Kept {
  readonly record: ImportRecord;
  /** By list: what the import added. */
  readonly added: readonly (readonly Item[])[];
}

/** An id that an undo has freed may be given to something else. */
const isSame = (a: Item, b: Item | undefined): boolean =>
  b !== undefined && a.name === b.name && a.from === b.from && a.to === b.to;

const isIn = (project: Project, { added }: Kept): boolean =>
  LISTS.some((list, i) =>
    added[i].some((item) => isSame(item, findById<Item>(project[list] ?? [], item.id))),
  );

export class Imports {
  private kept: readonly Kept[] = [];
  private loads?: number;

  /** `loads` is the editor's count, which tells one open project from the next. */
  add(loads: number, before: Project, after: Project, record: ImportRecord): void {
    const added = LISTS.map((list) =>
      ((after[list] ?? []) as readonly Item[]).filter(({ id }) => !findById<Item>(before[list] ?? [], id)),
    );
    this.kept = [...this.keptIn(loads, before), ...(record.losses.length > 0 ? [{ record, added }] : [])];
    this.loads = loads;
  }

  /** Those of which the project still holds something, so not one that was undone. */
  of(loads: number, project: Project): ImportRecord[] {
    return this.keptIn(loads, project).map(({ record }) => record);
  }

  private keptIn(loads: number, project: Project): Kept[] {
    return loads === this.loads ? this.kept.filter((own) => isIn(project, own)) : [];
  }
}

export const imports = new Imports();
