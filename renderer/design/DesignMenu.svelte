<script lang="ts">
  import Waypoints from '@lucide/svelte/icons/waypoints';
  import { DropdownMenu } from 'bits-ui';
  import { commandGroups } from '../../solver/service/commands';
  import { applies } from '../commands/actions';
  import CommandItems from '../shell/CommandItems.svelte';
</script>

<DropdownMenu.Root>
  <DropdownMenu.Trigger
    title="Let the planner propose {applies('findRoutes')
      ? 'routes, relays, gateways or schemes'
      : 'a preset, a hop limit, routers or relays'}"
  >
    <Waypoints /> Design
  </DropdownMenu.Trigger>
  <DropdownMenu.Portal>
    <DropdownMenu.Content class="floating menu" align="start" preventScroll={false}>
      <CommandItems groups={commandGroups(({ group }) => group === 'findRoutes')} />
    </DropdownMenu.Content>
  </DropdownMenu.Portal>
</DropdownMenu.Root>
