import type { Component } from 'svelte';

type Props = { onclose(): void };

/** The one dialog that is open, apart from questions. */
class Dialogs {
  open: { component: Component<Props>; props: object } | undefined = $state.raw();

  show<Own extends object>(component: Component<Own & Props>, props: Own = {} as Own): void {
    this.open = { component: component as Component<Props>, props };
  }
}

export const dialogs = new Dialogs();
