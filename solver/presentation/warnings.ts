import type { CriterionId } from '../allocation/criteria';
import type { Mend } from '../planning/advice/mends';
import { CAUTIONS, HIGH_LOSS, NARROW_HZ, WARNING } from '../planning/warnings';
import { GROUND_DB, modelSettingsOf } from '../planning/paths';
import { activeLinks, type Plan, type Planned, type SolvedResult, solvedResults } from '../planning/results';
import type { Proposal } from '../planning/proposal';
import type { Unfit } from '../planning/unfit';
import { findById, getById, idsOf, linkName } from '../project/lookup';
import { type Link, type Project, sharesBand } from '../project/schema';
import { CLUTTER_HZ } from '../propagation/clutter';
import type { Interval } from '../propagation/model';
import { MODELS } from '../propagation/models';
import { formatDistance, formatHertz, listSome } from '../text/units';
import { planNotes, underCriteria } from './notes';
import { WARNING_WORDS } from './proposals';
import { withWorkingPart } from './rest';
import { mendLabel } from './remedies';
import { describeUnfit } from './unfit';

/** The same words for every link with the same trouble, so that they can be counted together. */
export function linkWarnings(project: Project, link: Link, warningBits: number): string[] {
  if (warningBits === 0) return [];
  const settings = modelSettingsOf(project, link);
  const model = MODELS[settings.model];
  const valid = model.validity(settings);
  const beyond = (what: string, span: Interval | undefined, format: (value: number) => string): string =>
    `${what} outside the ${span?.map((end) => format(end)).join(' to ')} for which ${model.name} is valid.`;
  const scheme = findById(project.schemes ?? [], link.scheme ?? '');
  const texts: Record<keyof typeof WARNING, string> = {
    carrier: beyond('The carrier is', valid.carrierHz, formatHertz),
    distance: beyond('The length is', valid.distanceM, formatDistance),
    height: valid.higherM
      ? `${model.name} is valid between an antenna at ${valid.higherM.join(' to ')} m and one at ${valid.lowerM?.join(' to ')} m.`
      : beyond('An antenna’s height is', valid.heightM, (metres) => `${metres} m`),
    ground: `The antennas are so low that the ground adds over ${GROUND_DB} dB to the free-space loss. The model “${MODELS['delta-bullington'].name}” includes that loss.`,
    uncounted: `${model.name} already includes typical buildings and trees, so the clutter and the areas on this path are not added.`,
    clutter: `The clutter loss is extrapolated: its model is valid from ${CLUTTER_HZ.map(formatHertz).join(' to ')}.`,
    stale:
      'The terrain is stale: the link has moved since its profile was taken. Load the elevation file to renew it.',
    gaps: 'Part of the path has no elevation data, so an obstacle there is not counted.',
    unsampled: 'There is no terrain profile, so no diffraction is counted. Load the elevation file.',
    packet: `The scheme was fitted for packets of ${scheme?.packetBits} bits, and a message has ${project.traffic?.messageBits}.`,
    snr: `The SNR is outside the ${scheme?.validSnrDb?.join(' to ')} dB over which the scheme was fitted, so its error rate is extrapolated.`,
    narrow: `The channel is under ${NARROW_HZ} Hz wide, which is too narrow for real radios. Set a minimum goodput, or a number of subcarriers, to widen it.`,
    loss: `Over ${100 * HIGH_LOSS}% of the packets are lost. Set a loss target to reduce the loss.`,
    busy: sharesBand(project)
      ? 'The sender would have to send and receive for more than 100% of the time. Set a minimum goodput of twice the traffic to free some time.'
      : 'One end would have to send and receive for more than 100% of the time. Use faster modes, less traffic or another relay.',
    current:
      'One end draws more current than its cells can supply in pulses, so it would brown out. It needs a capacitor, more cells in parallel or another kind of cell.',
  };
  return Object.entries(WARNING).flatMap(([key, bit]) =>
    warningBits & bit ? texts[key as keyof typeof WARNING] : [],
  );
}

export function warningsOf(planned: Planned | undefined, id: string, criterion: CriterionId): string[] {
  const k = planned?.linkSlot(id) ?? -1;
  if (!planned) return [];
  const warningBits =
    k < 0 ? planned.plan.idle.warningBits[planned.idleSlot(id)] : planned.warningBits(criterion)[k];
  if (!warningBits) return [];
  return linkWarnings(planned.project, getById(planned.project.links, id), warningBits);
}

/** The warnings that depend on the criterion. */
export const ALLOCATION_WARNINGS = ['snr', 'narrow', 'loss', 'busy', 'current'] as const;

/** Each warning of a plan once, with the links that it is about. Those of the allocation have a kind, and are of its working part. */
function findWarnings(project: Project, plan: Plan): { text: string; kind?: string }[] {
  const part = withWorkingPart({ project, plan });
  const results = solvedResults(part.plan);
  const partSlots = part.plan.linkSlots.filter((_, at) => plan.linkSlots[at] >= 0);
  const byText = new Map<string, Link[]>();
  const kinds = new Map<string, string>();
  const told = new Map<Unfit, string>();
  const worstOf = (kind: string, marked: typeof results): string => {
    const [worst] = marked
      .flatMap(({ solved }) => solved.unfit.filter((unfit) => unfit.kind === kind))
      .sort((a, b) => b.needs / b.has - a.needs / a.has);
    if (worst && !told.has(worst))
      told.set(
        worst,
        ` ${marked.length > 1 ? 'At worst, ' : ''}${describeUnfit(part.project, part.plan, worst)}.`,
      );
    return told.get(worst) ?? '';
  };
  activeLinks(project, plan).forEach((link, k) => {
    const slot = partSlots[k];
    if (plan.warningBits[k] === 0 && results.every(({ solved }) => !solved.warningBits[slot])) return;
    const own = ALLOCATION_WARNINGS.flatMap((kind) => {
      const marked = results.filter(({ solved }) => solved.warningBits[slot] & WARNING[kind]);
      if (marked.length === 0) return [];
      const text = `${linkWarnings(project, link, WARNING[kind])}${worstOf(kind, marked)} ${underCriteria(marked)}`;
      kinds.set(text, kind);
      return text;
    });
    if (plan.warningBits[k] & WARNING.packet)
      kinds.set(linkWarnings(project, link, WARNING.packet)[0], 'packet');
    for (const text of [...linkWarnings(project, link, plan.warningBits[k]), ...own])
      if (!byText.get(text)?.push(link)) byText.set(text, [link]);
  });
  const ofLinks = [...byText].map(([text, links]) => ({
    text: `${listSome(links, (link) => linkName(project, link))}: ${text}`,
    kind: kinds.get(text),
  }));
  return [...ofLinks, ...planNotes(part.project, part.plan).map((text) => ({ text }))];
}

export function planWarnings(project: Project, plan: Plan): string[] {
  return findWarnings(project, plan).map(({ text }) => text);
}

/** The same, with the warnings that one of `mends` takes away gathered before its label. */
export function mendedWarnings(
  project: Project,
  plan: Plan,
  mends: readonly Proposal<Mend>[],
): { warnings: string[]; mend?: string }[] {
  const all = findWarnings(project, plan);
  return [
    ...all
      .filter(({ kind }) => !mends.some((mend) => mend.kind === kind))
      .map(({ text }) => ({ warnings: [text] })),
    ...mends.map((mend) => ({
      warnings: all.filter(({ kind }) => kind === mend.kind).map(({ text }) => text),
      mend: mendLabel(mend),
    })),
  ];
}

/** For Compare: each warning of one result that a setting may take away, as a clause, with the ids of the links that have it. */
export function markedLinks(
  { project, plan }: Planned,
  solved?: SolvedResult,
): { kind: string; words: string; links: string[] }[] {
  const links = activeLinks(project, plan);
  return [...CAUTIONS, 'packet' as const].flatMap((kind) => {
    const marked = idsOf(links.filter((_, k) => (solved ?? plan).warningBits[k] & WARNING[kind]));
    const unfit = solved?.unfit.find((own) => own.kind === kind);
    const words = unfit ? describeUnfit(project, plan, unfit) : WARNING_WORDS[kind];
    return marked.length > 0 ? { kind, words, links: marked } : [];
  });
}
