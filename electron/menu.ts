import { type BrowserWindow, Menu, type MenuItemConstructorOptions } from 'electron';
import { COMMAND_IDS, type CommandId, COMMANDS, menuGroups, MENUS } from '../solver/service/commands';
import { sendEvent } from './ipc';

type Item = MenuItemConstructorOptions;

const isMac = process.platform === 'darwin';

/** The page handles the keys, as it must in a browser; the menu only shows them. */
function commandItem(window: BrowserWindow, id: CommandId): Item {
  const { label, keys } = COMMANDS[id];
  // macOS acts on every key that it shows, which would take plain letters away from text fields.
  const shown = isMac && !keys?.[0].startsWith('Mod+') ? undefined : keys?.[0];
  return {
    id,
    label,
    accelerator: shown?.replace('Mod', 'CmdOrCtrl').replace(/^\+$/, 'Plus'),
    registerAccelerator: false,
    click: () => sendEvent(window, { type: 'command', id }),
  };
}

const NATIVE_GROUPS: Record<(typeof MENUS)[number], Item[][]> = {
  File: [[{ role: isMac ? 'close' : 'quit' }]],
  Edit: [[{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }]],
  View: [[{ role: 'togglefullscreen' }]],
  Help: [[{ role: 'about' }]],
};

export function installMenu(window: BrowserWindow): void {
  const menus = MENUS.map((label): Item => {
    const groups = [
      ...menuGroups(label).map((ids) => ids.map((id) => commandItem(window, id))),
      ...NATIVE_GROUPS[label],
    ];
    return {
      label: `&${label}`,
      submenu: groups.flatMap((items, i): Item[] => (i ? [{ type: 'separator' }, ...items] : items)),
    };
  });
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus] : menus));
}

export function disableCommands(disabled: readonly CommandId[]): void {
  for (const id of COMMAND_IDS) {
    const item = Menu.getApplicationMenu()?.getMenuItemById(id);
    if (item) item.enabled = !disabled.includes(id);
  }
}
