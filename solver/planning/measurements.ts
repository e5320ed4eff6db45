// The measured losses that a calibration fits: those of links, and those of a survey.
import { withFittedModel } from '../project/edits/propagation';
import { endsOf } from '../project/lookup';
import { type Device, type DeviceType, type Link, type Project, sharesBand } from '../project/schema';
import { groundDistanceM, type LatLon } from '../propagation/geodesy';
import { totalDb } from './path-loss';
import { pathEndOf, pathOf } from './paths';

/** What the planner makes of a path. Its profile is not kept, since those of a long survey would fill the memory. */
export interface PathFigures {
  readonly from: LatLon;
  readonly to: LatLon;
  readonly distanceM: number;
  /** The whole loss under the model as it stands. */
  readonly modelDb: number;
  /** What the planner would add to a fitted model: diffraction, and the loss of obstacles. */
  readonly addedDb: number;
}

export interface Measurement {
  readonly path: PathFigures;
  readonly lossDb: number;
}

/** Where a survey's base stood. Its antenna is that of `device`, or else of `type`, or else of what was carried. */
export interface FixedEnd extends LatLon {
  readonly device?: Device;
  readonly type?: DeviceType;
}

/** Its position is that of the end that moved. */
export interface Packet extends LatLon {
  readonly base: FixedEnd;
  readonly levelDbm: number;
}

/** Nearer than this, a position's own error is too much of the distance. */
export const NEAREST_M = 10;

/** The distance, and the loss that the fitted model has to account for. */
export const pointOf = ({ path, lossDb }: Measurement): { x: number; y: number } => ({
  x: path.distanceM,
  y: lossDb - path.addedDb,
});

export function pathMeasurer(
  project: Project,
): (from: Device, to: Device, profile?: Link['profile']) => PathFigures {
  const after = withFittedModel(project);
  return (from, to, profile) => {
    const [start, end] = [from, to].map((device) => pathEndOf(project, device));
    const groundM = groundDistanceM(from, to);
    const [now, then] = [project, after].map((own) => pathOf(own, { profile }, start, end, groundM));
    return {
      from,
      to,
      distanceM: then.distanceM,
      modelDb: totalDb(now),
      addedDb: totalDb(then) - then.baseLossDb,
    };
  };
}

export const measuredLinks = ({ links }: Project): Link[] =>
  links.filter(({ pathLossDb }) => pathLossDb !== undefined);

export function linkMeasurements(project: Project): Measurement[] {
  const measure = pathMeasurer(project);
  return measuredLinks(project).map((link) => ({
    path: measure(...endsOf(project, link), link.profile),
    lossDb: link.pathLossDb as number,
  }));
}

/** The type that a survey is taken to have carried: the first that is no gateway. */
export const carriedType = ({ deviceTypes }: Project): DeviceType | undefined =>
  deviceTypes.find(({ gateway, mains }) => !gateway && !mains) ?? deviceTypes[0];

/** Of a receiver that gives only its SNR: that of the plan's first LoRa mode, or else Meshtastic's usual. */
export function surveyBandwidthHz(project: Project): number {
  const modes = sharesBand(project) ? [] : (project.radios ?? []).flatMap((radio) => radio.modes);
  return modes.find(({ lora }) => lora)?.lora?.bandwidthHz ?? 250e3;
}
