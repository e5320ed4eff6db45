// What the report's map and the exports draw of a mesh's results.
import { acronym } from '../allocation/criteria';
import { resultUnder } from '../planning/results';
import { type HearingLines, hearingLines, type Pair, PAIR_KINDS } from '../presentation/map-hearing';
import { RAMP } from '../presentation/map-key';
import { type NodeScale, nodeScale } from '../presentation/map-nodes';
import type { Device, Project } from '../project/schema';
import { HEARING_RECORD, RECORD } from '../tables/table';
import type { Handover } from './formats/format';

export interface ReachClass {
  readonly label: string;
  readonly colour: string;
}

export interface MeshPicture {
  readonly lines: HearingLines;
  /** From the worst to the best, and then that of the nodes which send nothing. */
  readonly classes: readonly ReachClass[];
  /** The position among those of the node at a position in the project. */
  classOf(at: number): number;
  readonly aboutLines: string;
}

/** Nothing, unless the plan is that of a mesh, with its simulation. */
export function meshPicture({ project, plan, criterion }: Handover): MeshPicture | undefined {
  const solved = resultUnder(plan, criterion)?.solved;
  const hearing = solved?.run?.mesh?.hearing;
  if (!solved || !hearing) return undefined;
  const lines = hearingLines(project, { project, hearing });
  const { label, places, lacking, textAt } = nodeScale({ project, plan }, solved, 'reach') as NodeScale;
  const classes = RAMP.map((colour, i) => ({
    colour,
    label: `${label}: ${textAt(i / RAMP.length)} to ${textAt((i + 1) / RAMP.length)}`,
  }));
  return {
    lines,
    classes: [...classes, { label: lacking, colour: '#58626d' }],
    classOf(at) {
      const place = places[plan.deviceSlots[at]];
      return place >= 0 ? Math.min(RAMP.length - 1, Math.floor(RAMP.length * place)) : RAMP.length;
    },
    aboutLines: `The lines show who hears whom under ${acronym(criterion)}. ${lines.note ?? ''}`.trim(),
  };
}

/** A pair as a line of a map file. An import passes over it. */
export function pairFeature(
  project: Project,
  pair: Pair,
): { ends: Device[]; record: Record<string, string | number> } {
  const ends = [project.devices[pair.from], project.devices[pair.to]];
  const record = {
    [RECORD]: HEARING_RECORD,
    from: ends[0].id,
    to: ends[1].id,
    hearing: PAIR_KINDS[pair.kind].label,
    marginDb: Number(pair.forthDb.toFixed(1)),
    backMarginDb: Number(pair.backDb.toFixed(1)),
  };
  return { ends, record };
}
