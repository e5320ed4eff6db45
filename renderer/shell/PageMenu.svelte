<!-- The menu bar, for a browser, which has no native one to offer. -->
<script lang="ts">
  import { Menubar } from 'bits-ui';
  import { menuGroups, MENUS } from '../../solver/service/commands';
  import CommandItems from './CommandItems.svelte';
</script>

<Menubar.Root>
  {#each MENUS.filter((menu) => menuGroups(menu).length > 0) as menu (menu)}
    <Menubar.Menu>
      <Menubar.Trigger class="quiet">{menu}</Menubar.Trigger>
      <Menubar.Content class="floating menu" align="start" preventScroll={false}>
        <CommandItems groups={menuGroups(menu)} />
      </Menubar.Content>
    </Menubar.Menu>
  {/each}
</Menubar.Root>
