export interface Action {
  run(): unknown;
  enabled?(): boolean;
  /** Where it means nothing to the open plan, the page's menus leave it out, and the native menu disables it. */
  applies?(): boolean;
}
