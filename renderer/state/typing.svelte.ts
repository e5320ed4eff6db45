import { tick } from 'svelte';
import { quoted } from '../../solver/text/input-error';
import { editor } from './editor.svelte';
import { notices } from './notices.svelte';
import { prompts } from './prompts.svelte';

export function focusedField(): HTMLInputElement | HTMLTextAreaElement | undefined {
  const element = document.activeElement;
  const isText = element instanceof HTMLInputElement && !['checkbox', 'radio'].includes(element.type);
  return isText || element instanceof HTMLTextAreaElement ? element : undefined;
}

/** A field applies its text when it loses the focus. That has to happen before the selection or the file changes. */
export function commitTyping(unlessIn?: EventTarget | null): void {
  const field = focusedField();
  if (field && field !== unlessIn && !field.closest('dialog, [role=combobox]')) field.blur();
}

/** Whether a text field has the focus. */
export const typing = $state({ inField: false });

/** A field also loses the focus as it is removed, and no state may change in the middle of that. */
export function followFocus(): void {
  queueMicrotask(() => (typing.inField = focusedField() !== undefined));
}

const cannotBe = (label: unknown, text: string): string =>
  `${label} cannot be ${text.trim() ? quoted(text) : 'empty'}`;

/** Text that a field has refused, with the reason, and the count of loaded projects at that time. */
export interface Refused {
  readonly text: string;
  readonly error: string;
  readonly loads: number;
}

export const refused = (text: string, error: string): Refused => ({ text, error, loads: editor.loads });

/** For a field that goes out of view: its refused text stays, as a notice, until it is dismissed or typed anew. */
export function keepInView(label: string, { text, error, loads }: Refused): void {
  // No state may change while the field is being removed.
  queueMicrotask(() => {
    if (loads === editor.loads)
      notices.error(`${cannotBe(label, text)}. ${error} The earlier value still stands.`, `typing ${label}`);
  });
}

export const forgetRefused = (label: string): void => notices.drop(`typing ${label}`);

/** Asks about text that a field or a cell has refused, and that the project therefore lacks. `choice` goes on without it. */
export async function mayPassOverTyping(choice: string): Promise<boolean> {
  await tick();
  const field = document.querySelector<HTMLInputElement>(
    ':is(input, textarea)[aria-invalid=true]:not(dialog *)',
  );
  if (!field) return true;
  const label = field.ariaLabel ?? field.labels?.[0].textContent;
  const fault = document.getElementById(field.getAttribute('aria-errormessage') ?? '')?.textContent;
  const goesOn = await prompts.confirm({
    title: cannotBe(label, field.value),
    text: `${fault} The earlier value still stands.`,
    choices: ['Correct It', choice],
  });
  await tick();
  if (!goesOn) field.focus();
  return goesOn;
}
