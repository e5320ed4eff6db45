import { EXPORT_FORMATS, type FormatId, FORMATS } from '../exchange/formats';

export const MENUS = ['File', 'Edit', 'Plan', 'View', 'Help'] as const;

export interface Command {
  readonly label: string;
  readonly menu: (typeof MENUS)[number];
  /** Commands of one group stand together, between separators. */
  readonly group: string;
  /** The group stands in a submenu of this name. */
  readonly submenu?: string;
  /** The first is shown in menus. `Mod` is Command on macOS and Control elsewhere. */
  readonly keys?: readonly string[];
  /** The system handles its keys, and tells the page by a clipboard event. */
  readonly role?: 'cut' | 'copy' | 'paste';
  /** It is in the context menu of these. */
  readonly context?: readonly ('map' | 'devices' | 'links')[];
}

type Entries<Id extends string> = Record<Id, Omit<Command, 'menu' | 'group'>>;

function group<Id extends string>(
  menu: Command['menu'],
  entries: Entries<Id>,
  submenu?: string,
): Record<Id, Command> {
  const [name] = Object.keys(entries);
  const commands = Object.entries<Entries<Id>[Id]>(entries).map(([id, entry]) => [
    id,
    { ...entry, menu, group: name, submenu },
  ]);
  return Object.fromEntries(commands);
}

type ExportId = `export${Capitalize<FormatId>}`;

/** Something for each format of the Export menu, under the id of its command. */
export function forEachExport<Value>(make: (id: FormatId) => Value): Record<ExportId, Value> {
  const entries = EXPORT_FORMATS.filter((id) => !FORMATS[id].isReport).map((id) => [
    `export${id[0].toUpperCase()}${id.slice(1)}`,
    make(id),
  ]);
  return Object.fromEntries(entries);
}

const SELECTED = ['devices', 'links'] as const;

/** The one list behind the menus, the keys, the context menu and the help sheet. The window gives each entry its action. */
export const COMMANDS = {
  ...group('File', {
    new: { label: 'New…', keys: ['Mod+N'] },
    open: { label: 'Open…', keys: ['Mod+O'] },
  }),
  ...group(
    'File',
    {
      paperExample: { label: 'The Paper’s Setup' },
      rescueExample: { label: 'Rescue Team with a Relay' },
      searchExample: { label: 'Search over Generated Hills' },
      sensorExample: { label: 'Sensor Field' },
      loraExample: { label: 'LoRa Sensors with a Relay' },
      solarExample: { label: 'Solar Relay Mesh' },
      hillsExample: { label: 'Farms on Generated Hills' },
    },
    'Open Example',
  ),
  ...group('File', {
    save: { label: 'Save', keys: ['Mod+S'] },
    saveAs: { label: 'Save As…', keys: ['Mod+Shift+S'] },
    recover: { label: 'Recover Unsaved Work…' },
  }),

  ...group('File', {
    import: { label: 'Import…', keys: ['Mod+I'] },
    importSurvey: { label: 'Import Survey…' },
    importTracks: { label: 'Import Tracks…' },
    importAreas: { label: 'Import Woods and Buildings…' },
  }),
  ...group(
    'File',
    {
      ...forEachExport((id) => ({ label: `${FORMATS[id].name}…` })),
      exportSettings: { label: 'Device Settings…' },
      exportMap: { label: 'Map as PNG…' },
      coverageTif: { label: 'Coverage as GeoTIFF…' },
      coveragePng: { label: 'Coverage as PNG…' },
      coverageKmz: { label: 'Coverage as KMZ…' },
    },
    'Export',
  ),
  ...group('File', {
    reportPdf: { label: 'Report as PDF…', keys: ['Mod+P'] },
    reportHtml: { label: 'Report as HTML…' },
  }),

  ...group('Edit', {
    undo: { label: 'Undo', keys: ['Mod+Z'] },
    redo: { label: 'Redo', keys: ['Mod+Shift+Z', 'Mod+Y'] },
  }),
  ...group('Edit', {
    cut: { label: 'Cut', keys: ['Mod+X'], role: 'cut', context: SELECTED },
    copy: { label: 'Copy', keys: ['Mod+C'], role: 'copy', context: SELECTED },
    paste: { label: 'Paste', keys: ['Mod+V'], role: 'paste', context: ['map'] },
    duplicate: { label: 'Duplicate', keys: ['Mod+D'], context: SELECTED },
    delete: { label: 'Delete', keys: ['Delete', 'Backspace'], context: SELECTED },
  }),
  ...group('Edit', {
    selectAll: { label: 'Select All', keys: ['Mod+A'], context: ['map'] },
    deselect: { label: 'Select Nothing', keys: ['Escape'] },
    nextDevice: { label: 'Select Next Device', keys: ['N'] },
    previousDevice: { label: 'Select Previous Device', keys: ['Shift+N'] },
  }),

  ...group('Plan', {
    findRoutes: { label: 'Find Routes', context: ['map'] },
    chooseRouters: { label: 'Choose Preset and Routers', context: ['map'] },
    placeRelays: { label: 'Place Relays', context: ['map'] },
    placeGateways: { label: 'Place Gateways…', context: ['map'] },
    chooseSchemes: { label: 'Choose Schemes' },
    joinTwo: { label: 'Where Would a Relay Join These?', context: ['devices'] },
    weakPoints: { label: 'What If One Fails?' },
  }),
  ...group('Plan', {
    addDevice: { label: 'Add Device Here', keys: ['A'], context: ['map'] },
    scatter: { label: 'Add Random Deployment…', context: ['map'] },
    highestGround: { label: 'Move to Highest Ground Nearby', keys: ['H'], context: ['devices'] },
  }),
  ...group('Plan', {
    star: { label: 'Connect as a Star', keys: ['S'], context: ['devices'] },
    chain: { label: 'Connect as a Chain', keys: ['C'], context: ['devices'] },
    nearest: { label: 'Connect to Nearest Neighbours', context: ['devices'] },
  }),
  ...group('Plan', {
    addFlow: { label: 'Add Flow', context: SELECTED },
    makeGroup: { label: 'Make a Group', context: ['devices'] },
    removeTrack: { label: 'Remove Track', context: ['devices'] },
  }),
  ...group('Plan', {
    reverse: { label: 'Reverse', keys: ['R'], context: ['links'] },
    twoWay: { label: 'Make Two-Way', keys: ['T'], context: ['links'] },
    toggle: { label: 'Switch On or Off', keys: ['O'], context: SELECTED },
  }),
  ...group('Plan', {
    addAlternative: { label: 'New Alternative' },
    sitePlan: { label: 'Site Plan Image…' },
    getTerrain: { label: 'Get Terrain…' },
    loadTerrain: { label: 'Load Terrain…' },
    calibrate: { label: 'Calibrate Path Loss…' },
    checkPlan: { label: 'Check by Simulation' },
  }),

  ...group('View', {
    selectTool: { label: 'Select Tool', keys: ['V'] },
    deviceTool: { label: 'Device Tool', keys: ['D'] },
    linkTool: { label: 'Link Tool', keys: ['L'] },
    trackTool: { label: 'Track Tool', keys: ['K'], context: ['devices'] },
    areaTool: { label: 'Area Tool', keys: ['W'] },
    rulerTool: { label: 'Ruler', keys: ['M'] },
  }),
  ...group('View', {
    zoomIn: { label: 'Zoom In', keys: ['+', '='] },
    zoomOut: { label: 'Zoom Out', keys: ['-'] },
    zoomToFit: { label: 'Zoom to Fit', keys: ['F'], context: ['map'] },
    goTo: { label: 'Go To…', keys: ['Mod+G'], context: ['map'] },
    focusMap: { label: 'Focus the Map', keys: ['F6'] },
    foldPanel: { label: 'Fold or Unfold the Results', keys: ['Mod+J'] },
  }),
  ...group('View', {
    coverage: { label: 'Coverage On or Off', keys: ['G'] },
    playShift: { label: 'Play or Pause the Shift', keys: ['P'] },
    streetMap: { label: 'Street Map On or Off' },
    mapSource: { label: 'Map Source…' },
  }),

  ...group('Help', {
    manual: { label: 'Manual', keys: ['F1'] },
    help: { label: 'Keys and Gestures', keys: ['?'] },
  }),
};

export type CommandId = keyof typeof COMMANDS;
export const COMMAND_IDS = Object.keys(COMMANDS) as CommandId[];

/** The commands that pass `filter`, as runs of neighbours that share a group. */
export function commandGroups(filter: (command: Command) => boolean | undefined): CommandId[][] {
  const groups = new Map<string, CommandId[]>();
  for (const id of COMMAND_IDS.filter((candidate) => filter(COMMANDS[candidate]))) {
    groups.set(COMMANDS[id].group, [...(groups.get(COMMANDS[id].group) ?? []), id]);
  }
  return [...groups.values()];
}

export function menuGroups(menu: Command['menu']): CommandId[][] {
  return commandGroups((command) => command.menu === menu);
}
