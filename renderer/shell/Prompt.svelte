<script lang="ts">
  import { prompts } from '../state/prompts.svelte';
  import Dialog from '../ui/Dialog.svelte';
</script>

{#each prompts.open ? [prompts.open] : [] as question (question)}
  <Dialog title={question.title} dismissal={question.dismissal} onclose={() => question.settle()}>
    <p>{question.text}</p>
    {#snippet actions()}
      {#each question.choices as choice, i (choice)}
        <button type="button" class={{ primary: i === 0 }} onclick={() => question.settle(choice)}>
          {choice}
        </button>
      {/each}
    {/snippet}
  </Dialog>
{/each}
