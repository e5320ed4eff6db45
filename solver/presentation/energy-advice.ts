// What takes most of a device's energy, and what would change that. Nothing is advised that the device has or cannot do.
import { timeOnAirS } from '../packet/air-time';
import { restingW } from '../planning/batteries';
import { type Use, USES } from '../planning/energy';
import { endOf } from '../planning/packet/ends';
import { activeDevices, activeLinks, type Plan, type SolvedResult } from '../planning/results';
import { CELLS, cellOf } from '../project/catalogue/cells';
import { radioOf, typeOf } from '../project/lookup';
import { type DeviceType, isLorawan, type Link, type Project } from '../project/schema';
import { dbmToW, formatPercent } from '../text/units';
import { USE_WORDS } from './energy';
import { isLevel } from './figures';

interface Advised {
  readonly project: Project;
  readonly plan: Plan;
  readonly solved: SolvedResult;
  readonly type: DeviceType;
  /** What the largest use takes. */
  readonly useW: number;
  /** By link slot. */
  readonly links: readonly Link[];
  /** The slots of the links that carry traffic from it, and to it. */
  readonly sent: readonly number[];
  readonly heard: readonly number[];
}

type Steps = (string | false)[];

/** What a device passes on or receives is not its own to lessen. */
function lessTraffic({ sent, heard }: Advised): string {
  if (heard.length === 0) return 'send less';
  return sent.length > 0 ? 'send less through it' : 'send less to it';
}

function moreSun({ type }: Advised): string {
  const cell = cellOf(type);
  if (cell && !cell.isRechargeable)
    return type.solar ? 'fit cells that its panel can charge' : 'fit rechargeable cells with a solar panel';
  return type.solar ? 'fit a larger panel' : 'add a solar panel';
}

/** What a shorter link could still change in how the device sends. */
function slack({ project, solved: { packets, links: figures }, type, links, sent }: Advised): Steps {
  const shorten = (...gains: Steps): string | false => {
    const open = gains.filter(Boolean).join(' or ');
    return open !== '' && `shorten ${sent.length > 1 ? 'its links' : 'the link'} to allow ${open}`;
  };
  if (!packets) {
    const leastW = dbmToW(type.minPowerDbm ?? -Infinity);
    return [shorten(sent.some((k) => !isLevel(figures.txPowerW[k], leastW)) && 'less power')];
  }
  const { modes, powers } = endOf(project, type).radio;
  const { maxPayloadBytes } = radioOf(project, type);
  const airS = new Map(modes.map((mode) => [mode.id, timeOnAirS(mode, maxPayloadBytes)]));
  // A wide data rate is not promised, since ADR never takes it and not every gateway has it.
  const fastestS = Math.min(
    ...modes.map(({ id, uplink }) => (uplink?.isWide ? Infinity : (airS.get(id) as number))),
  );
  const slow = sent.filter((k) => (airS.get(packets.modeIds[packets.mode[k]]) ?? 0) > fastestS);
  const { oneMode } = project.band;
  return [
    slow.some((k) => links[k].mode !== undefined) && 'let the planner choose the mode',
    shorten(
      !oneMode && slow.some((k) => links[k].mode === undefined) && 'a faster mode',
      sent.some((k) => packets.txPowerDbm[k] > powers[0].dbm) && 'less power',
    ),
  ];
}

const STEPS: Record<Use, (device: Advised) => Steps> = {
  sleep: (device) => ['use a board that draws less when idle', 'fit a larger battery', moreSun(device)],
  waking: ({ project, type, sent, heard }) =>
    isLorawan(project) && heard.length > 0 && type.listen !== 'always'
      ? [
          'fit a larger battery, since a relay must look for wake-on-radio frames every second',
          'add a gateway in its place',
        ]
      : [
          heard.length === 0
            ? 'send fewer packets'
            : `send fewer packets ${sent.length > 0 ? 'through' : 'to'} it`,
          'shorten the wake-up time',
        ],
  sending: (device) => [lessTraffic(device), ...slack(device)],
  retries({ project, links, sent }) {
    const repeats = isLorawan(project) && sent.some((k) => !links[k].confirmed && links[k].maxRounds > 1);
    if (repeats)
      return [
        'lower NbTrans if the link has margin to spare, since every copy of an unconfirmed message is sent',
      ];
    return [
      `strengthen the link with a better antenna, a higher mast or ${isLorawan(project) ? 'another gateway' : 'a relay'}`,
    ];
  },
  listening(device) {
    const isMostlyIdle = 2 * restingW(device.project, device.type).listening > device.useW;
    return [isMostlyIdle ? 'have it listen on a schedule' : lessTraffic(device), moreSun(device)];
  },
  // A larger battery loses more.
  selfDischarge: (device) => [
    CELLS.some(
      ({ selfDischargePerYear, isRechargeable }) =>
        selfDischargePerYear < (device.type.selfDischargePerYear ?? 0) &&
        (isRechargeable || !device.type.solar),
    ) && 'use cells with less self-discharge',
    moreSun(device),
  ],
};

/** A mesh's node always listens, and has no link to shorten. */
const MESH_STEPS: typeof STEPS = {
  ...STEPS,
  waking: () => ['shorten the wake-up time'],
  sending: (device) => [
    'use a faster preset',
    'lower its power',
    'make it Mute if others can repeat for it',
    moreSun(device),
  ],
  retries: () => ['use a preset under which more of its direct messages arrive at once'],
  listening: (device) => ['fit a larger battery', moreSun(device)],
};

/** Nothing for a device on mains, or one that draws nothing. `usesW` is what `energyUsesW` gives. */
export function energyAdvice(
  project: Project,
  plan: Plan,
  solved: SolvedResult,
  usesW: Record<Use, Float64Array>,
  slot: number,
): string | undefined {
  const { energyJ, shelfLifeS, sender, receiver, offeredBps } = plan.fleet;
  const totalW = USES.reduce((total, use) => total + usesW[use][slot], 0);
  if (energyJ[slot] === Infinity || !(totalW > 0)) return undefined;
  const use = USES.reduce((a, b) => (usesW[b][slot] > usesW[a][slot] ? b : a));
  const useW = usesW[use][slot];
  const finding = `${USE_WORDS[use].label} ${use === 'retries' ? 'take' : 'takes'} ${formatPercent(useW / totalW)} of its energy.`;
  const type = typeOf(project, activeDevices(project, plan)[slot]);
  const lifeS = solved.battery.steady.lifetimeS[slot];
  if (lifeS === Infinity)
    return cellOf(type) && !cellOf(type)?.isRechargeable
      ? `${finding} Its panel would make up for that, but only with cells that can be charged.`
      : `${finding} Its panel makes up for that over the year.`;
  if (lifeS > (shelfLifeS?.[slot] ?? Infinity))
    return `${finding} The battery reaches its shelf life anyway, so a lower consumption would gain nothing.`;
  const links = activeLinks(project, plan);
  const [sent, heard] = [sender, receiver].map((ends) =>
    [...ends.keys()].filter((k) => ends[k] === slot && offeredBps[k] > 0),
  );
  const stepsOf = (solved.run?.mesh ? MESH_STEPS : STEPS)[use];
  const steps = stepsOf({ project, plan, solved, type, useW, links, sent, heard }).filter(Boolean);
  const choices = steps.length > 1 ? `${steps.slice(0, -1).join(', ')}, or ${steps.at(-1)}` : steps[0];
  return `${finding} For a longer life, ${choices}.`;
}
