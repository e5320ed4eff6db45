import type { readAreas } from '../../solver/exchange/area-files';
import { addAreas } from '../../solver/project/edits/areas';
import type { Area } from '../../solver/project/schema';
import type { FileRef } from '../../solver/service/contract';
import { runAlone } from '../../solver/service/worker-client';
import { about } from '../../solver/text/input-error';
import { plural } from '../../solver/text/units';
import { ask } from '../host';
import { spawnWorker } from '../host/workers';
import { dialogs } from '../state/dialogs.svelte';
import { editor } from '../state/editor.svelte';
import { Lane } from '../state/lane.svelte';
import { notices } from '../state/notices.svelte';
import { prompts } from '../state/prompts.svelte';
import SurveyDialog from './SurveyDialog.svelte';

/** Opens the preview. The project stays as it is until the user accepts that. */
export async function importSurvey({ handle, name }: FileRef, warning?: string): Promise<void> {
  const { bytes } = await ask('readFile', handle);
  const lane = new Lane();
  try {
    const preview = await lane.run('openSurvey', { project: editor.project, file: { name, bytes } });
    dialogs.show(SurveyDialog, { opened: { preview, lane, warning } });
  } catch (error) {
    lane.end();
    throw error;
  }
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
          text: 'The loss of a wood grows with the distance through it. A building adds a fixed loss.',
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
    'already in the plan': areas.length - added,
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
