// The devices of a scene as they are at one moment of the shift.
import type { CriterionId } from '../../solver/allocation/criteria';
import type { Planned } from '../../solver/planning/results';
import { chargesAt, isInGap } from '../../solver/planning/shift/results';
import { mapMisses } from '../../solver/presentation/map-misses';
import { nameOf, typeOf } from '../../solver/project/lookup';
import { stepMiddleS, stepStartS } from '../../solver/project/tracks';
import { formatDuration } from '../../solver/text/units';
import { MARK } from './looks';
import type { Scene } from './scene';

const GAUGE = {
  label: 'Charge now',
  explanation: 'The gauge shows the charge at the time that the slider is set to.',
};

/** `position` is how many steps have been played. What misses a requirement does so over the whole shift. */
export function withShift(scene: Scene, whole: Planned, criterion: CriterionId, position: number): Scene {
  const solved = whole.under(criterion)?.solved;
  if (!solved?.shift) return scene;
  const [shift, { project }] = [solved.shift, scene];
  const step = Math.min(position, shift.steps);
  const [charges, timeS, missing] = [
    chargesAt(shift, step),
    stepStartS(shift, step),
    mapMisses(whole, solved),
  ];
  const { deviceSlots } = whole.slotsFor(project);
  const isEmpty = (at: number): boolean => shift.devices.emptyAtS[deviceSlots[at]] <= timeS;
  const away = [...deviceSlots.keys()].filter(
    (at) => step > 0 && isInGap(shift.devices.gaps[deviceSlots[at]] ?? [], stepMiddleS(shift, step - 1)),
  );
  const stranded = step > 0 ? new Set(away) : scene.stranded;
  const isOnBattery = (at: number): boolean =>
    deviceSlots[at] >= 0 && !typeOf(project, project.devices[at]).mains;
  return {
    ...scene,
    gauge: scene.gauge && GAUGE,
    charge: scene.charge.map((_, at) => (isOnBattery(at) ? charges[deviceSlots[at]] : NaN)),
    mark: scene.mark.map((own, at) =>
      isEmpty(at) ? MARK.firstEmpty : own === MARK.firstEmpty ? MARK.battery : own,
    ),
    misses: scene.misses.map((_, at) => Number(missing.bits[deviceSlots[at]] > 0)),
    missed: { remarks: missing.remarks(), worst: [] },
    stranded,
    deviceLabel(at) {
      const [name, i] = [nameOf(project.devices[at]), deviceSlots[at]];
      if (isEmpty(at)) return [name, `empty after ${formatDuration(shift.devices.emptyAtS[i])}`];
      if (!isOnBattery(at) && !stranded.has(at)) return scene.deviceLabel(at);
      return [
        name,
        ...(stranded.has(at) ? ['✕ out of touch'] : []),
        ...(isOnBattery(at) && step > 0 ? [`${Math.round(100 * charges[i])}% charge`] : []),
        ...missing.remarks(i),
      ];
    },
  };
}
