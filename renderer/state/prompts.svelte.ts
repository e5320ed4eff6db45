export interface Question<Choice extends string = string> {
  readonly title: string;
  readonly text: string;
  /** The first is the safe one, and has the focus. */
  readonly choices: readonly Choice[];
  /** The label of the button that makes no choice. */
  readonly dismissal?: string;
}

class Prompts {
  open: (Question & { settle(choice?: string): void }) | undefined = $state.raw();

  /** Resolves with `undefined` if the user dismisses it, or another question takes its place. */
  ask<Choice extends string>(question: Question<Choice>): Promise<Choice | undefined> {
    this.open?.settle();
    return new Promise((resolve) => {
      const open = {
        ...question,
        settle: (choice?: string): void => {
          if (this.open === open) this.open = undefined;
          resolve(choice as Choice | undefined);
        },
      };
      this.open = open;
    });
  }
}

export const prompts = new Prompts();
