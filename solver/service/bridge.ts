/** The name under which Electron's preload script offers the `Host` to the page. */
export const BRIDGE_NAME = 'd2dHost';
