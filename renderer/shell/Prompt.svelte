<script lang="ts">
  import { prompts } from '../state/prompts.svelte';
  import Dialog from '../ui/Dialog.svelte';
</script>

{#each prompts.open ? [prompts.open] : [] as question (question)}
  <Dialog hasCancel={false} title={question.title} onclose={() => question.settle()}>
    <p>{question.text}</p>
    {#snippet actions()}
      {#each question.choices as choice, i (choice)}
        <button type="button" class={{ primary: i === 0 }} onclick={() => question.settle(choice)}>
          {choice}
        </button>
      {/each}
      {#if question.dismissal !== false}
        <button type="button" onclick={() => question.settle()}>{question.dismissal ?? 'Cancel'}</button>
      {/if}
    {/snippet}
  </Dialog>
{/each}
