export interface Action {
  run(): unknown;
  enabled?(): boolean;
}
