import { LineCounter, parseDocument, visit } from 'yaml';
import { DataError } from './data-error.ts';
import { withUnixLineEnds } from './text.ts';

/** Parses one YAML 1.2 document, with merge keys. Numbers come out as they do from `parseJson`. */
export function parseYaml(text: string, { decimal }: { decimal?: (literal: string) => unknown } = {}): unknown {
  const lineCounter = new LineCounter();
  const document = parseDocument(withUnixLineEnds(text), {
    intAsBigInt: true,
    merge: true,
    prettyErrors: false,
    logLevel: 'error',
    lineCounter,
  });
  const [fault] = document.errors;
  if (fault) {
    const { line, col } = lineCounter.linePos(fault.pos[0]);
    const reason = fault.code === 'MULTIPLE_DOCS' ? 'there is more than one document' : fault.message;
    throw new DataError(`invalid YAML: ${reason}`, line, col);
  }
  visit(document, {
    Scalar(place, node) {
      const { value, source } = node;
      if (typeof value === 'bigint' && Number.isSafeInteger(Number(value))) node.value = Number(value);
      if (decimal && place !== 'key' && Number.isFinite(value) && source && source !== String(value)) {
        node.value = decimal(source);
      }
    },
  });
  try {
    return document.toJS();
  } catch (error) {
    throw new DataError(`invalid YAML: ${(error as Error).message}`);
  }
}
