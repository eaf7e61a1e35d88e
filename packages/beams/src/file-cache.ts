import { statSync, type Stats } from 'node:fs';

/** Nothing where the path leads nowhere, for whatever reason. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** What was made from files, kept until a file changes. Every point of a scan asks for the same again. */
export class FileCache<T> {
  private readonly known = new Map<string, { readonly stamp: string; readonly value: T }>();

  get(key: string, files: readonly string[], make: () => T): T {
    const stamp = files
      .map(statsOf)
      .map((stats) => `${stats?.size} ${stats?.ctimeMs}`)
      .join();
    const known = this.known.get(key);
    if (known?.stamp === stamp) return known.value;
    const value = make();
    this.known.set(key, { stamp, value });
    return value;
  }
}
