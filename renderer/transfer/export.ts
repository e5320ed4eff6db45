import type { CriterionId } from '../../solver/allocation/criteria';
import { COVERAGE_FILES } from '../../solver/exchange/coverage-files';
import type { MapPicture } from '../../solver/exchange/formats/format';
import type { AppendixId } from '../../solver/exchange/report/contents';
import { viewOf } from '../../solver/presentation/access';
import { ownPreset } from '../../solver/project/mesh';
import { titled } from '../../solver/project/new-project';
import type { Payload } from '../../solver/service/contract';
import { pack } from '../../solver/service/pack';
import { withSteadyOnly } from '../../solver/service/scenarios';
import { safeFileName } from '../../solver/text/file-name';
import { InputError } from '../../solver/text/input-error';
import { coverage } from '../coverage/coverage.svelte';
import { ask } from '../host';
import { baseMap } from '../map/base/base-map.svelte';
import { mapPicture, reportPicture } from '../map/picture';
import { editor } from '../state/editor.svelte';
import { announceExport, exportAs } from '../state/exports';
import { until } from '../state/question.svelte';
import { results } from '../state/results.svelte';
import { shift } from '../state/shift.svelte';
import { withSuppliedLinks } from '../state/supplied';
import { view } from '../state/view.svelte';
import { terrain } from '../terrain/terrain.svelte';
import { pngBytes } from '../ui/png';

const caption = (): string =>
  [coverage.shown?.description, terrain.credit.replace(/[^.]$/, '$&.')].filter(Boolean).join(' ');

async function background(): Promise<MapPicture> {
  const picture = await reportPicture();
  return { ...picture, credit: baseMap.credit, caption: `${picture.caption} ${caption()}`.trim() };
}

/** It waits for a simulation or a shift that is under way, and asks for the criterion only then. */
export function exportPlan(
  format: Payload<'exportPlan'>['format'],
  appendices?: AppendixId[],
  criterion: () => CriterionId = () => view.criterion,
): Promise<void> {
  return announceExport(async () => {
    const { isSimulated } = viewOf(editor.project);
    if (isSimulated)
      await until(() => Boolean(results.failure) || !(results.stale || results.awaitsSimulation));
    const isReport = format === 'pdf' || format === 'html';
    if (isReport) await until(() => !shift.timing || shift.isCurrent);
    const played =
      isReport && shift.timing && !shift.failure && shift.planned?.under(criterion())?.solved
        ? shift.planned.plan
        : undefined;
    const [stored, simulated] = [editor.project, isSimulated && !results.stale && results.simulated];
    const project = titled(stored, editor.file?.name);
    // Without a map of the user's own, the report draws one that prints sharper.
    const showsMap =
      isReport &&
      (baseMap.source.kind !== 'grid' || project.sitePlan || project.propagation.terrain || coverage.shown);
    return ask('exportPlan', {
      project: JSON.stringify({ ...(await withSuppliedLinks(stored)), name: project.name }),
      name: format === 'zip' ? `${project.name} settings` : project.name,
      format,
      criteria: [...view.criteria],
      criterion: criterion(),
      appendices,
      simulated: simulated ? pack(withSteadyOnly(simulated.plan)) : undefined,
      shift: played && pack(played),
      map: showsMap ? await background() : undefined,
    });
  });
}

/** They hold only what the plan says, so they wait for no simulation. */
export function exportMeshSettings(positions: boolean): Promise<void> {
  return announceExport(() => {
    const project = titled(editor.project, editor.file?.name);
    const preset = ownPreset(project);
    return ask('exportPlan', {
      project: JSON.stringify(project),
      name: `${project.name} settings`,
      format: 'zip',
      criteria: [preset],
      criterion: preset,
      positions,
    });
  });
}

/** It waits for figures that are out of date. */
export function exportMap(): Promise<void> {
  return exportAs(`${editor.project.name} map`, 'png', async () => {
    await until(() => Boolean(results.failure) || !results.isOutOfDate);
    return pngBytes(mapPicture());
  });
}

/** It waits for the map to sharpen. */
export function exportCoverage(extension: keyof typeof COVERAGE_FILES): Promise<void> {
  const title = `${editor.project.name} coverage`;
  return announceExport(async () => {
    await coverage.settled();
    const { shown, colouring, hindrance } = coverage;
    if (!shown || !colouring) throw new InputError(hindrance || 'The coverage has been switched off.');
    const map = { coverage: shown.cells, colouring, title, description: caption() };
    return ask('exportFile', {
      name: safeFileName(title, extension),
      ...(await COVERAGE_FILES[extension](map)),
    });
  });
}
