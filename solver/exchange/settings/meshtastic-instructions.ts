// How to apply the settings of a mesh.
import { STRETCHES_ABOVE } from '../../project/catalogue/meshtastic';

export const TABLE_NAME = 'settings.csv';

const WITH_POSITIONS =
  'Each file fixes the node at its place in the plan, without an altitude, and the node broadcasts that to whoever can read its channel. On the default channel that is anyone in range, though the position is blurred there. Do not share these files where the sites are private. For a node that is carried about, or to take a position back, run:';

const WITHOUT_POSITIONS =
  'The files hold no position, since a node would broadcast it. A node still sends the position that its GPS or a phone gives it, or one that was fixed earlier. One that has none sends no position packets, and so loads the channel less than planned. To have positions written, use --positions on the command line, or tick the box in the window. To remove a fixed position, run:';

/** `example` is the name of one of the files, which no shell gives a meaning. */
export function meshInstructions(example: string, positions: boolean): string[] {
  return [
    'APPLYING A FILE',
    `${TABLE_NAME} says which file is for which node. Install Meshtastic’s command-line program, and fit the node’s antenna, since the node starts to send once it has a region. Connect that node alone by USB, and run this in the folder of the files, with the name of its own file:`,
    `  meshtastic --configure ${example}`,
    'Once is enough. A change to a router’s role resets some intervals, so the file sets the role first and the intervals after it. The program passes over a key that it does not know without a word, so read the settings back when the node has restarted:',
    '  meshtastic --get lora --get device --get position --get telemetry',
    'POSITIONS',
    positions ? WITH_POSITIONS : WITHOUT_POSITIONS,
    '  meshtastic --remove-position',
    'WHAT ELSE TO KNOW',
    'The files set no channel, key or frequency slot, and a group of the plan is no channel. All nodes need the same primary channel and slot. Each file replaces the node’s long and short name, and with them the program switches a licensed operator’s mode off.',
    `The firmware stretches the position and telemetry intervals of a node that is no router once it knows of more than ${STRETCHES_ABOVE} nodes. A node that moves sends positions more often than its interval says.`,
    'These files follow the source code of the command-line program 2.7.11 and of the firmware 2.7.26, and were not tried on a radio. Try one node first.',
  ];
}
