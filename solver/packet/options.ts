// The menus that a search chooses from, with the limits on each. After a change of gains, they build on the last ones.
import type { CriterionId } from '../allocation/criteria';
import { anyChoice } from './cheapest';
import {
  buildMenu,
  bySetting,
  type Choice,
  chosenMenu,
  type EarlierMenu,
  type Menu,
  positionsIn,
} from './menu';
import { everySetting, unbeatenSettings } from './pickers';
import type { PacketProblem } from './problem';
import { joinRows, type Rows, sumRow } from './rows';
import type { Trial } from './trial';

/** The settings that the links choose from: all of them, or those of one mode. */
export interface ModeOption {
  readonly mode?: string;
  readonly menu: Menu;
  readonly rows: Rows;
  /** By setting: both ends' time on the air. */
  readonly air: Float64Array;
  /** A choice that fits, if there is one. */
  readonly known?: Choice;
}

/** The part of the links up to which a change of gains leaves a short menu worth trying. */
const FEW = 0.25;

export const deadlineOf = ({ timeLimitS }: PacketProblem): number => performance.now() + 1000 * timeLimitS;

export function airLimitsOf(
  { fleet, dutyCycles, capacity }: PacketProblem,
  menu: Menu,
): Pick<ModeOption, 'rows' | 'air'> {
  const { senderAir, receiverAir } = menu;
  const air = bySetting(menu, (s) => senderAir[s] + receiverAir[s]);
  const duty = {
    terms: [
      { rowOf: fleet.sender, amount: senderAir },
      { rowOf: fleet.receiver, amount: receiverAir },
    ],
    room: dutyCycles,
  };
  return { rows: joinRows(duty, sumRow(menu, air, capacity)), air };
}

export class Options {
  /** Handed on: the last whole menus, and by criterion the links' own best settings, where those fitted. */
  private readonly kept: {
    whole: EarlierMenu[];
    readonly own: Map<CriterionId, EarlierMenu & { readonly choice?: Choice }>;
  };
  private wholeOptions?: readonly ModeOption[];
  private readonly shortOptions = new Map<CriterionId, ModeOption | undefined>();

  constructor(
    private readonly problem: PacketProblem,
    private readonly trials: readonly Trial[],
    /** Where all links must use one of these. */
    private readonly modes?: readonly string[],
    earlier?: Options,
  ) {
    this.kept = earlier?.kept ?? { whole: [], own: new Map() };
  }

  of(mode: string | undefined, deadlineMs: number, earlier?: EarlierMenu): ModeOption {
    const menu = buildMenu(this.trials, mode === undefined ? unbeatenSettings : everySetting(mode), earlier);
    const { rows, air } = airLimitsOf(this.problem, menu);
    const reaches = this.trials.every((_, k) => menu.start[k + 1] > menu.start[k]);
    const known = reaches ? anyChoice({ menu, rows, deadlineMs }, air).choice : undefined;
    return { mode, menu, rows, air, known };
  }

  get whole(): readonly ModeOption[] {
    if (this.wholeOptions) return this.wholeOptions;
    const { trials, kept } = this;
    const deadlineMs = deadlineOf(this.problem);
    this.wholeOptions = (this.modes ?? [undefined]).map((mode, i) =>
      this.of(mode, deadlineMs, kept.whole[i]),
    );
    kept.whole = this.wholeOptions.map(({ menu }) => ({ trials, menu }));
    return this.wholeOptions;
  }

  /** A link whose gain is as it was has the same best setting of its own, and needs no other for as long as those fit. */
  short(criterion: CriterionId): ModeOption | undefined {
    const { trials, shortOptions, kept } = this;
    const own = kept.own.get(criterion);
    if (own && !shortOptions.has(criterion)) {
      const chosen = own.choice ? { trials: own.trials, menu: chosenMenu(own.menu, own.choice) } : own;
      kept.own.set(criterion, chosen);
      const isFew = positionsIn(own.trials, trials).filter((at) => at < 0).length <= FEW * trials.length + 2;
      shortOptions.set(criterion, isFew ? this.of(undefined, deadlineOf(this.problem), chosen) : undefined);
    }
    return shortOptions.get(criterion);
  }

  /** Of a search in the whole menu: its `choice`, if that gave each link its own best. */
  keepOwn(criterion: CriterionId, choice?: Choice): void {
    const { own } = this.kept;
    if (choice && !this.modes) own.set(criterion, { trials: this.trials, menu: this.whole[0].menu, choice });
    else own.delete(criterion);
    this.shortOptions.set(criterion, undefined);
  }

  haveChoice(): boolean {
    return (
      [...this.kept.own.keys()].some((criterion) => this.short(criterion)?.known) ||
      this.whole.some(({ known }) => known)
    );
  }
}
