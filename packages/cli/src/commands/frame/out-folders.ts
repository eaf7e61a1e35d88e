import { resolve } from 'node:path';

/** Gives each card of one command a folder of its own. */
export class OutFolders {
  private readonly taken = new Set<string>();

  /** @param chosen What `--out` says. */
  constructor(private readonly chosen?: string) {}

  claim(name: string, isAlone: boolean): string {
    if (this.chosen !== undefined && isAlone) return resolve(this.chosen);
    let free = name;
    // Some file systems ignore letter case.
    for (let copy = 2; this.taken.has(free.toLowerCase()); copy++) free = `${name}-${copy}`;
    this.taken.add(free.toLowerCase());
    return resolve(this.chosen ?? 'grace-output', free);
  }
}
