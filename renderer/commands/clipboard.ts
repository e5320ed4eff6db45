import { describePasted } from '../../solver/presentation/side-effects';
import { FIRST_ALTERNATIVE, openAlternative } from '../../solver/project/edits/alternatives';
import {
  addFragment,
  checkFragment,
  fragmentOf,
  withLinksBack,
  withTypesOf,
} from '../../solver/project/edits/fragment';
import { parseJson, stringifyByLine } from '../../solver/project/json';
import { FORMAT } from '../../solver/project/schema';
import { InputError } from '../../solver/text/input-error';
import { camera } from '../map/camera';
import { editor } from '../state/editor.svelte';
import { notices } from '../state/notices.svelte';
import { shift } from '../state/shift.svelte';
import { focusedField } from '../state/typing.svelte';
import { view } from '../state/view.svelte';
import { startImport } from '../transfer/import';
import { deleteSelection } from './edit-actions';

/** Names the plan that is open, of all that this window has had. */
const openPlan = (): string => `${editor.loads} ${openAlternative(editor.project)?.id ?? FIRST_ALTERNATIVE}`;

let copied: { text: string; plan: string } | undefined;

/** What is copied is a small project file, so it can be pasted into any project. */
export function copySelection(): string {
  const text = stringifyByLine(fragmentOf(editor.shown, editor.selection));
  copied = { text: text.replace(/\s/g, ''), plan: openPlan() };
  return text;
}

export function paste(text: string): void {
  if (!text.trim()) throw new InputError('The clipboard holds no text.');
  if (!text.slice(0, 200).includes(`"${FORMAT}"`))
    return void startImport({ handles: [], pasted: text }, 'Untitled');
  const before = editor.project;
  const given = checkFragment(parseJson(text));
  // A system's clipboard may change the line ends.
  const isOwn = copied?.plan === openPlan() && copied.text === text.replace(/\s/g, '');
  const fragment = isOwn ? withTypesOf(before, given) : given;
  const [first] = fragment.devices;
  if (!first) return;
  const relinked = withLinksBack(editor.project, fragment);
  if (relinked) return editor.draw('Paste', () => relinked);
  const isTaken = editor.project.devices.some(({ lat, lon }) => lat === first.lat && lon === first.lon);
  // It is the start of a track that goes to the pointer.
  if (fragment.devices.some(({ track }) => track)) shift.rewind();
  // Without a pointer on the map, it goes back where it was, or beside that if the place is taken.
  editor.add('Paste', (project) =>
    addFragment(project, fragment, view.here ?? (isTaken ? camera.beside(first) : undefined)),
  );
  camera.reveal(shift.placeOf(editor.devices[0]));
  notices.remark(describePasted(before, fragment, editor.project));
}

export function handleClipboard(event: ClipboardEvent): void {
  const { type, clipboardData } = event;
  const isForText = focusedField() || (type !== 'paste' && getSelection()?.toString());
  if (event.defaultPrevented || !clipboardData || isForText || document.querySelector('dialog[open]')) return;
  event.preventDefault();
  if (type === 'paste') {
    const text = clipboardData.getData('text/plain');
    void notices.attempt('Nothing was pasted.', () => paste(text));
  } else if (editor.hasSelection) {
    clipboardData.setData('text/plain', copySelection());
    if (type === 'cut') deleteSelection();
  }
}
