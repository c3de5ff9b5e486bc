/** A fault in a site or in how it is being built, with a message that is complete by itself. */
export class SiteError extends Error {
  override name = 'SiteError';
}

export type Warn = (message: string) => void;
