import { checkSync } from '../../../src/analysis/index.ts';
import type { Content } from '../../../src/viewer/model/content.ts';
import { createEngine } from '../../../src/viewer/render.ts';

export interface Problem {
  from: number;
  to: number;
  severity: 'error' | 'warning';
  message: string;
}

/** What is wrong with a text. The offsets hold for that text alone. */
export interface Problems {
  text: string;
  list: Problem[];
}

export function problemsInTemplate(text: string, data: object | undefined): Problems {
  const findings = checkSync(createEngine(), text, { data });
  const list = findings.map(({ begin, end, severity, message, hint }) => ({
    from: begin,
    to: end,
    severity,
    message: hint ? `${message}; ${hint}` : message,
  }));
  return { text, list };
}

export function problemsInSample({ text, failure }: Content): Problems {
  if (failure?.offset === undefined) return { text, list: [] };
  return {
    text,
    list: [
      {
        from: failure.offset,
        to: Math.min(failure.offset + 1, text.length),
        severity: 'error',
        message: failure.message,
      },
    ],
  };
}
