import { getContext, setContext, tick } from 'svelte';
import { quoted } from '../../solver/text/input-error';
import { editor } from './editor.svelte';
import { explain } from './faults';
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

const SUBJECT = Symbol();

/** For a form: says whose settings its fields hold, so that text which they refuse can be named. */
export const nameFields = (subject: () => string): unknown => setContext(SUBJECT, subject);

/** Remembers what one field has refused. To be made while the field's component is set up. */
export class RefusedText {
  private last?: { name: string; words: string; loads: number };

  constructor(
    private readonly label: () => string,
    private readonly subject: (() => string) | undefined = getContext(SUBJECT),
  ) {}

  private get name(): string {
    return this.subject ? `${this.label()} of ${this.subject()}` : this.label();
  }

  /** The user has taken the text back. */
  clear(): void {
    this.last = undefined;
  }

  /** Runs `apply`, and returns why it refused `text`, if it did. */
  attempt(text: string, apply: (text: string) => void): string | undefined {
    // What is applied may rename the subject, and nothing that is derived can be read once the field is removed.
    const { name } = this;
    try {
      apply(text);
      this.last = undefined;
      notices.drop(name);
      return undefined;
    } catch (cause) {
      const error = explain(cause);
      const words = `${cannotBe(name, text)}. ${error} The previous value was kept.`;
      this.last = { name, words, loads: editor.loads };
      return error;
    }
  }

  /** For when the field no longer shows it: it stays as a notice, until that is dismissed or the field is set. */
  keepInView(): void {
    const { last } = this;
    this.last = undefined;
    // No state may change while the field is being removed.
    queueMicrotask(() => last?.loads === editor.loads && notices.refusal(last.words, last.name));
  }
}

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
    text: `${fault} The previous value was kept.`,
    choices: ['Correct It', choice],
  });
  await tick();
  if (!goesOn) field.focus();
  return goesOn;
}
