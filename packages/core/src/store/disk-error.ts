import { InputError } from '../support/errors/index.js';

const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full. Free some space and run again',
  EDQUOT: 'the disk quota is used up. Free some space and run again',
  EFBIG: 'the file would pass the limit on file sizes',
  EACCES: 'the folder is not writable. Choose another with --out',
  EPERM: 'the folder is not writable. Choose another with --out',
  EROFS: 'the file system is read-only. Choose another folder with --out',
  ENOTDIR: 'a file stands where a folder is needed. Choose another folder with --out',
  EEXIST: 'a file stands where a folder is needed. Choose another folder with --out',
  ENOENT: 'no file or folder can be made there. Choose another folder with --out',
  EISDIR: 'a folder has that name',
  ENAMETOOLONG: 'the name is too long',
};

/** Does a write, and puts what the system says against it in the user's terms. */
export function writing<T>(path: string, write: () => T): T {
  try {
    return write();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (!syscall || !code) throw error;
    throw new InputError(`Cannot write ${path}: ${CAUSES[code] ?? message}. No earlier result is harmed.`);
  }
}
