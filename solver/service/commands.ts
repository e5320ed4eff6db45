export const MENUS = ['File', 'Edit', 'View', 'Help'] as const;

export interface Command {
  readonly label: string;
  readonly menu: (typeof MENUS)[number];
  /** Commands of one group stand together, between separators. */
  readonly group: string;
  /** The first is shown in menus. `Mod` is Command on macOS and Control elsewhere. */
  readonly keys?: readonly string[];
}

const LIST = {
  new: { label: 'New', menu: 'File', group: 'open', keys: ['Mod+N'] },
  open: { label: 'Open…', menu: 'File', group: 'open', keys: ['Mod+O'] },
  save: { label: 'Save', menu: 'File', group: 'save', keys: ['Mod+S'] },
  saveAs: { label: 'Save As…', menu: 'File', group: 'save', keys: ['Mod+Shift+S'] },

  undo: { label: 'Undo', menu: 'Edit', group: 'history', keys: ['Mod+Z'] },
  redo: { label: 'Redo', menu: 'Edit', group: 'history', keys: ['Mod+Shift+Z', 'Mod+Y'] },
  delete: { label: 'Delete', menu: 'Edit', group: 'clipboard', keys: ['Delete', 'Backspace'] },
  selectAll: { label: 'Select All', menu: 'Edit', group: 'select', keys: ['Mod+A'] },
  deselect: { label: 'Select Nothing', menu: 'Edit', group: 'select', keys: ['Escape'] },

  selectTool: { label: 'Select Tool', menu: 'View', group: 'tools', keys: ['V'] },
  deviceTool: { label: 'Device Tool', menu: 'View', group: 'tools', keys: ['D'] },
  linkTool: { label: 'Link Tool', menu: 'View', group: 'tools', keys: ['L'] },
  zoomIn: { label: 'Zoom In', menu: 'View', group: 'zoom', keys: ['+', '='] },
  zoomOut: { label: 'Zoom Out', menu: 'View', group: 'zoom', keys: ['-'] },
  zoomToFit: { label: 'Zoom to Fit', menu: 'View', group: 'zoom', keys: ['F'] },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof LIST;

/** The one list behind every menu and key. The window gives each entry its action. */
export const COMMANDS: Readonly<Record<CommandId, Command>> = LIST;

export const COMMAND_IDS = Object.keys(LIST) as CommandId[];

/** Runs of neighbouring commands that share a group. */
export function inGroups(ids: readonly CommandId[]): CommandId[][] {
  const groups: CommandId[][] = [];
  ids.forEach((id, i) => {
    if (i > 0 && COMMANDS[ids[i - 1]].group === COMMANDS[id].group) groups[groups.length - 1].push(id);
    else groups.push([id]);
  });
  return groups;
}

export function menuGroups(menu: Command['menu']): CommandId[][] {
  return inGroups(COMMAND_IDS.filter((id) => COMMANDS[id].menu === menu));
}
