import { resolve } from 'node:path';
import { app } from 'electron';

/** The paths among a launch's arguments. */
function pathsIn(argv: readonly string[], folder: string): string[] {
  const plain = argv.slice(1).filter((arg, i) => !arg.startsWith('-') && argv[i] !== '-r');
  // Unless it is packaged, Electron is first given the program's own folder.
  return plain.slice(process.defaultApp ? 1 : 0).map((path) => resolve(folder, path));
}

/** Files that the system hands to the program: at its start, by a second launch, or from the Finder. */
export class Inbox {
  /** False in a second launch, which has passed its files on to the first. */
  readonly isFirstInstance: boolean;
  private waiting = pathsIn(process.argv, process.cwd());
  private deliver?: (paths: string[]) => void;

  constructor() {
    // Chromium reorders the arguments that it passes on, so the paths go beside them.
    this.isFirstInstance = app.requestSingleInstanceLock({ paths: this.waiting });
    app.on('second-instance', (_event, _argv, _folder, data) =>
      this.receive((data as { paths?: string[] } | null)?.paths ?? []),
    );
    app.on('open-file', (event, path) => {
      event.preventDefault();
      this.receive([path]);
    });
  }

  private receive(paths: string[]): void {
    if (this.deliver) this.deliver(paths);
    else this.waiting.push(...paths);
  }

  /** Returns what has come so far. What comes later goes to `deliver`. */
  open(deliver: (paths: string[]) => void): string[] {
    this.deliver = deliver;
    return this.waiting.splice(0);
  }
}
