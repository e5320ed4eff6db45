export interface PromptText<Choice extends string = string> {
  readonly title: string;
  readonly text: string;
  /** The first is the safe one, and has the focus. */
  readonly choices: readonly Choice[];
  /** The label of the button that makes no choice, or false for no such button. */
  readonly dismissal?: string | false;
}

class Prompts {
  open: (PromptText & { settle(choice?: string): void }) | undefined = $state.raw();

  /** Resolves with `undefined` if the user dismisses it, or another question takes its place. */
  ask<Choice extends string>(question: PromptText<Choice>): Promise<Choice | undefined> {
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

  /** Whether the user takes the second choice. The first leaves things as they are. */
  async confirm(question: PromptText & { choices: readonly [stay: string, go: string] }): Promise<boolean> {
    return (await this.ask({ ...question, dismissal: false })) === question.choices[1];
  }
}

export const prompts = new Prompts();
