import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** A path as a card gives it: perhaps from the home folder, or with the backslashes of Windows. */
export const pathFrom = (folder: string, path: string): string =>
  resolve(folder, path.replace(/^~(?=\/)/, homedir()).replaceAll('\\', '/'));
