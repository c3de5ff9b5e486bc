import type { Draft } from '../infer/draft.ts';
import type { Payload } from '../model/payload.ts';
import type { ChosenTemplate } from '../render.ts';
import type { ThemeChoice } from './theme.ts';

export type ViewName = 'Page' | 'Tree' | 'Raw';

/** Why a response could not be read. */
export interface Failure {
  title: string;
  message: string;
  excerpt?: string;
  offset?: number;
}

/** A response, as far as it could be read. */
export interface Content {
  text: string;
  payload?: Payload | undefined;
  failure?: Failure;
  /** Only its opening has been read so far. */
  isPartial?: boolean;
}

/** What the program around the viewer can do. A button appears for each action that it has. */
export interface Actions {
  makeTemplate(draft: Draft): Promise<string>;
  chooseTheme(choice: ThemeChoice): void;
  editTemplate?(): void;
  skipHost?(): Promise<void>;
  openOptions?(): void;
  showOriginal?: (() => void) | undefined;
}

export interface ViewerProps {
  content: Content;
  /** The URL or file name that the response came from. */
  address: string;
  status?: number | undefined;
  template?: ChosenTemplate | undefined;
  /** Something that the reader should know about what is shown. */
  warning?: string | undefined;
  theme: ThemeChoice;
  actions: Actions;
}
