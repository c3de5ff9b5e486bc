import type { VNode } from 'preact';
import { Notice } from './controls.tsx';
import type { ViewerProps } from './props.ts';

/** What went wrong with the response or the template. The data stays in view below. */
export function Notices({
  viewer,
  templateProblem,
}: {
  viewer: ViewerProps;
  templateProblem: string | undefined;
}): VNode {
  const {
    content: { failure },
    warning,
    template,
  } = viewer;
  return (
    <div class="notices">
      {warning && <Notice tone="warn" title={warning} />}
      {failure && (
        <Notice tone="bad" title={failure.title} report={failure.excerpt}>
          {failure.message}
        </Notice>
      )}
      {templateProblem && (
        <Notice tone="bad" title={`The template “${template?.name}” did not render.`} report={templateProblem}>
          The response is shown without it.
        </Notice>
      )}
    </div>
  );
}
