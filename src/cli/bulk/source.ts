import { createReadStream, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { cannotRead, STDIN } from '../input.ts';

/** The bytes of the records, and how far through them the run is. */
export class Source {
  private stream: Readable | undefined;
  private size = 0;
  private consumed = 0;

  constructor(readonly path: string) {}

  async *chunks(): AsyncGenerator<Buffer> {
    try {
      if (this.path !== STDIN) this.size = statSync(this.path).size;
      this.stream = this.path === STDIN ? process.stdin : createReadStream(this.path);
      for await (const chunk of this.stream) {
        this.consumed += chunk.length;
        yield chunk;
      }
    } catch (error) {
      throw cannotRead(this.path, error);
    }
  }

  get fraction(): number | undefined {
    return this.size > 0 ? this.consumed / this.size : undefined;
  }

  /** A pipe that stays open would keep a run that has failed from exiting. */
  close(): void {
    this.stream?.destroy();
  }
}
