// ChirpStack 4 has no fields for a device's data rate or power. Its chirpstack/src/adr/plugin.rs loads a module with these three
// functions, hands `handle` the device's variables as strings, and reads `dr`, `txPowerIndex` and `nbTrans` from the answer.
export const CHIRPSTACK_PLUGIN = `// An ADR plugin for ChirpStack 4, from D2D Planner. README.txt says how to install it.
export function id() {
  return 'd2d_planner_static';
}

export function name() {
  return 'Fixed settings from device variables';
}

// A variable that is missing or out of range leaves that setting as it is.
export function handle(request) {
  const setting = (variable, least, most, current) => {
    const text = String(request.deviceVariables[variable]).trim();
    const value = /^[0-9]+$/.test(text) ? Number(text) : NaN;
    return request.adr && value >= least && value <= most ? value : current;
  };
  return {
    dr: setting('data_rate', request.minDr, request.maxDr, request.dr),
    txPowerIndex: setting('tx_power_index', 0, request.maxTxPowerIndex, request.txPowerIndex),
    nbTrans: setting('nb_trans', 1, 15, request.nbTrans),
  };
}
`;
