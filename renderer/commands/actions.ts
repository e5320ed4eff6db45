import { tick } from 'svelte';
import { whyNoSettings } from '../../solver/exchange/settings/protocols';
import { type DesignKind, designsOf, relayTypeOf } from '../../solver/presentation/design-fields';
import { formsOf } from '../../solver/presentation/forms';
import { isMeshtastic } from '../../solver/project/schema';
import { type CommandId, forEachExport } from '../../solver/service/commands';
import { coverage } from '../coverage/coverage.svelte';
import { design } from '../design/design.svelte';
import { host } from '../host';
import { baseMap } from '../map/base/base-map.svelte';
import MapSourceDialog from '../map/base/MapSourceDialog.svelte';
import { camera } from '../map/camera';
import GoToDialog from '../map/GoToDialog.svelte';
import { plannerMap } from '../map/planner-map.svelte';
import HelpSheet from '../shell/HelpSheet.svelte';
import NewDialog from '../shell/NewDialog.svelte';
import { dialogs } from '../state/dialogs.svelte';
import { editor } from '../state/editor.svelte';
import { exampleProject } from '../state/examples';
import { replaceWith, save } from '../state/files';
import { chooseAndTake } from '../state/incoming';
import { notices } from '../state/notices.svelte';
import { preferences } from '../state/preferences.svelte';
import { offerRecovery } from '../state/recovery';
import { shift } from '../state/shift.svelte';
import { mayPassOverTyping } from '../state/typing.svelte';
import { type Tool, view } from '../state/view.svelte';
import { studies } from '../studies/studies.svelte';
import { exportCoverage, exportMap, exportPlan } from '../transfer/export';
import MeshSettingsDialog from '../transfer/MeshSettingsDialog.svelte';
import ReportDialog from '../transfer/ReportDialog.svelte';
import type { Action } from './action';
import { EDIT_ACTIONS } from './edit-actions';

const pick = (tool: Tool): Action => ({ run: () => (view.tool = tool) });

/** For a command that writes the project, or something made from it, to a file. */
const writing = (verb: string, write: () => unknown): Action => ({
  run: async () => (await mayPassOverTyping(`${verb} Without It`)) && write(),
});

const designing = (kind: DesignKind): Action => ({
  run: () => design.open(kind),
  applies: () => kind in designsOf(editor.project),
});

const coverageAs = (extension: Parameters<typeof exportCoverage>[0]): Action => ({
  ...writing('Export', () => exportCoverage(extension)),
  enabled: () => coverage.shown !== undefined,
});

const ACTIONS: Record<CommandId, Action> = {
  new: { run: () => dialogs.show(NewDialog) },
  open: { run: () => chooseAndTake('project') },
  paperExample: { run: () => replaceWith(exampleProject('paper')) },
  rescueExample: { run: () => replaceWith(exampleProject('rescue-team')) },
  searchExample: { run: () => replaceWith(exampleProject('hill-search')) },
  sensorExample: { run: () => replaceWith(exampleProject('sensor-field')) },
  loraExample: { run: () => replaceWith(exampleProject('lora-sensors')) },
  solarExample: { run: () => replaceWith(exampleProject('solar-mesh')) },
  hillsExample: {
    async run() {
      if (!(await replaceWith(exampleProject('hill-farms')))) return;
      await tick();
      Object.assign(coverage, { isOn: true, sizes: { radiusM: 8000 } });
    },
  },
  save: writing('Save', () => save()),
  saveAs: writing('Save', () => save(true)),
  recover: {
    run: async () => (await offerRecovery()) || notices.info('There is no unsaved work to recover.'),
    enabled: () => host.kind === 'desktop',
  },

  import: { run: () => chooseAndTake('table', true) },
  importSurvey: { run: () => chooseAndTake('survey') },
  importTracks: { run: () => chooseAndTake('tracks', true) },
  importAreas: { run: () => chooseAndTake('areas') },
  ...forEachExport((id) => writing('Export', () => exportPlan(id))),
  exportSettings: {
    ...writing('Export', () =>
      isMeshtastic(editor.project) ? dialogs.show(MeshSettingsDialog, {}) : exportPlan('zip'),
    ),
    // The dialog says what a mesh lacks.
    enabled: () => isMeshtastic(editor.project) || !whyNoSettings(editor.project),
  },
  exportMap: writing('Export', exportMap),
  coverageTif: coverageAs('tif'),
  coveragePng: coverageAs('png'),
  coverageKmz: coverageAs('kmz'),
  reportPdf: {
    ...writing('Export', () => dialogs.show(ReportDialog, { extension: 'pdf' as const })),
    enabled: () => host.kind === 'desktop',
  },
  reportHtml: writing('Export', () => dialogs.show(ReportDialog, { extension: 'html' as const })),

  ...EDIT_ACTIONS,
  findRoutes: designing('routes'),
  chooseRouters: designing('mesh'),
  placeRelays: designing('relays'),
  placeGateways: designing('gateways'),
  chooseSchemes: { ...designing('schemes'), enabled: () => formsOf(editor.project).hasSchemes },
  joinTwo: {
    run() {
      const { project } = editor;
      const typeId = relayTypeOf(project, design.wishes, project.deviceTypes).id;
      Object.assign(coverage, { isOn: true, target: 'joining', colouredBy: 'margin', typeId });
    },
    enabled: () => editor.devices.length === 2,
  },
  weakPoints: { run: () => (view.showsWeakPoints = !view.showsWeakPoints) },
  checkPlan: {
    run() {
      studies.name = 'check-plan';
      studies.change({ criterion: view.optimiser });
      view.show('studies');
      return studies.start();
    },
    enabled: () => formsOf(editor.project).hasSchemes,
  },

  selectTool: pick('select'),
  deviceTool: pick('device'),
  linkTool: pick('link'),
  trackTool: pick('track'),
  areaTool: pick('area'),
  rulerTool: pick('ruler'),
  zoomIn: { run: () => camera.zoomBy(1) },
  zoomOut: { run: () => camera.zoomBy(-1) },
  zoomToFit: { run: () => plannerMap.fit() },
  goTo: { run: () => dialogs.show(GoToDialog) },
  focusMap: { run: () => plannerMap.focus() },
  coverage: { run: () => (coverage.isOn = !coverage.isOn) },
  playShift: { run: () => shift.togglePlay(), enabled: () => shift.timing !== undefined },
  streetMap: { run: () => baseMap.choose({ kind: baseMap.source.kind === 'grid' ? 'street' : 'grid' }) },
  mapSource: { run: () => dialogs.show(MapSourceDialog) },
  foldPanel: { run: () => (preferences.dockFolded = !preferences.dockFolded) },
  manual: { run: () => (view.manualPage = view.manualPage ? undefined : 'guide') },
  help: { run: () => dialogs.show(HelpSheet) },
};

export const applies = (id: CommandId): boolean => ACTIONS[id].applies?.() ?? true;

export function isEnabled(id: CommandId): boolean {
  return applies(id) && (ACTIONS[id].enabled?.() ?? true);
}

export function runCommand(id: CommandId): void {
  if (isEnabled(id)) void notices.attempt('', () => ACTIONS[id].run());
}
