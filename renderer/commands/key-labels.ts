import { type CommandId, COMMANDS } from '../../solver/service/commands';

export const isMac = navigator.userAgent.includes('Macintosh');

/** `Mod+Shift+S` as this system writes it. */
export function keyLabel(keys: string): string {
  return isMac ? keys.replace('Shift+', '⇧').replace('Mod+', '⌘') : keys.replace('Mod', 'Ctrl');
}

/** A command's label and key, for a tooltip. */
export function hint(id: CommandId, label: string = COMMANDS[id].label): string {
  const [keys] = COMMANDS[id].keys ?? [];
  return keys ? `${label} (${keyLabel(keys)})` : label;
}
