import { activeDevices, type Plan } from '../planning/results';
import type { Unfit } from '../planning/unfit';
import { cellOf } from '../project/catalogue/cells';
import { nameOf, typeOf } from '../project/lookup';
import type { Project } from '../project/schema';
import { digitsAbove, formatNumber, formatPercent, plural } from '../text/units';

/** A clause that begins with the device's name. */
export function describeUnfit(
  project: Project,
  plan: Plan,
  { kind, device: slot, count, needs, has }: Unfit,
): string {
  const device = activeDevices(project, plan)[slot];
  const what = {
    busy: () => `would have to send and receive for ${formatPercent(digitsAbove(needs))} of the time`,
    current: () =>
      `would draw ${formatNumber(needs)} mA from ${cellOf(typeOf(project, device))?.name} cells that can supply ${has} mA in pulses`,
  }[kind]();
  return `${nameOf(device)} ${what}${count > 1 ? `, and ${plural(count - 1, 'other device is', 'other devices are')} over that limit too` : ''}`;
}
