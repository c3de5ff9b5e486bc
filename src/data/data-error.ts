/** A fault in a data file. The reader knows the place; its caller knows the file's name. */
export class DataError extends Error {
  override name = 'DataError';

  constructor(
    message: string,
    readonly line?: number,
    readonly column?: number,
  ) {
    super(message);
  }

  /** `file:line:column: message` */
  describe(file: string): string {
    return `${[file, this.line, this.column].filter((part) => part !== undefined).join(':')}: ${this.message}`;
  }
}
