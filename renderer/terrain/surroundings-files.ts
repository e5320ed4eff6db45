import type { readAreas } from '../../solver/exchange/area-files';
import { surveyBandwidthHz } from '../../solver/planning/measurements';
import { addAreas } from '../../solver/project/edits/areas';
import { gatewaysOf } from '../../solver/project/lookup';
import type { Area } from '../../solver/project/schema';
import type { FileRef } from '../../solver/service/contract';
import { runAlone } from '../../solver/service/worker-client';
import type { readSurvey } from '../../solver/tables/survey';
import { about } from '../../solver/text/input-error';
import { plural } from '../../solver/text/units';
import { ask } from '../host';
import { spawnWorker } from '../host/workers';
import { camera } from '../map/camera';
import { dialogs } from '../state/dialogs.svelte';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { prompts } from '../state/prompts.svelte';
import CalibrationDialog from './CalibrationDialog.svelte';

/** Where the file gives one end alone, the other is the selected device, or else the only gateway. */
export async function importSurvey({ handle, name }: FileRef): Promise<void> {
  const tables = await ask('readTables', { handles: [handle] });
  const [base] = [editor.devices, gatewaysOf(editor.project)].find(({ length }) => length === 1) ?? [];
  const context = JSON.stringify({ base, bandwidthHz: surveyBandwidthHz(editor.project) });
  const { survey, notes }: ReturnType<typeof readSurvey> = JSON.parse(
    await about(name, () => runAlone(spawnWorker, 'readSurvey', { tables, context })),
  );
  editor.edit('Import Survey', (project) => ({ ...project, survey }));
  camera.fit(survey.points.map(([lat, lon]) => ({ lat, lon })));
  dialogs.show(CalibrationDialog, { notes });
}

const KINDS: Record<string, Area['kind']> = { Woods: 'wood', Buildings: 'building' };

export async function importAreas({ handle, name }: FileRef): Promise<void> {
  const { bytes } = await ask('readFile', handle);
  const { areas, others, damaged }: Awaited<ReturnType<typeof readAreas>> = JSON.parse(
    await about(name, () => runAlone(spawnWorker, 'readAreas', bytes)),
  );
  const unsure = areas.filter(({ kind }) => !kind).length;
  const choice =
    unsure > 0
      ? await prompts.ask({
          title: `${name} does not say the kind of ${plural(unsure, 'area')}`,
          text: 'A wood takes more the farther a path runs through it. A building takes a fixed loss.',
          choices: ['Cancel', ...Object.keys(KINDS)],
        })
      : 'Woods';
  const usual = KINDS[choice ?? ''];
  if (!usual) return;
  const before = editor.project.areas?.length ?? 0;
  editor.edit('Import Woods and Buildings', (project) =>
    addAreas(
      project,
      areas.map((area) => ({ ...area, kind: area.kind ?? usual })),
    ),
  );
  const added = (editor.project.areas?.length ?? 0) - before;
  const left = Object.entries({
    'there already': areas.length - added,
    'neither wood nor building': others,
    'without a usable outline': damaged,
  });
  notices.info(
    [
      `Added ${plural(added, 'area')}.`,
      ...left.filter(([, count]) => count > 0).map(([why, count]) => `Left out, as ${why}: ${count}.`),
    ].join(' '),
  );
}
