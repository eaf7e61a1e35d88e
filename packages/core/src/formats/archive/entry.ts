/** A file of a folder or an archive: its path there, and how to get its bytes. */
export type Entry = readonly [name: string, read: () => Buffer];

/** What is wrong with an archive, as a clause that follows its name. */
export class ArchiveFault extends Error {}
