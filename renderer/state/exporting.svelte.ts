/** How many exports are under way. That of a large plan takes a while. */
export const exporting = $state({ count: 0 });
