import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { Icon } from '../../src/viewer/page/icons.tsx';
import type { Flag } from '../../src/viewer/sharing/review.ts';

interface DialogProps {
  title: string;
  /** The line under the title. */
  lead: string;
  confirm: { label: string; run(): void } | undefined;
  onClose(): void;
  children: ComponentChildren;
}

export function Dialog({ title, lead, confirm, onClose, children }: DialogProps): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    // Closing, unlike removing, gives the focus back.
    return () => element?.close();
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby="dialog-title" onClose={onClose}>
      <div class="dialog-head">
        <h2 id="dialog-title">{title}</h2>
        <p class="aside">{lead}</p>
      </div>
      <section class="dialog-body" tabIndex={0} aria-label="Contents">
        {children}
      </section>
      <div class="dialog-foot">
        <button type="button" class="button" onClick={onClose}>
          Cancel
        </button>
        {confirm && (
          <button type="button" class="button primary" onClick={confirm.run}>
            {confirm.label}
          </button>
        )}
      </div>
    </dialog>
  );
}

export function Caution({ children }: { children: ComponentChildren }): VNode {
  return (
    <p class="caution">
      <Icon name="warning" />
      <span>{children}</span>
    </p>
  );
}

function Secret({ where, what, text }: Flag): VNode {
  return (
    <Caution>
      Possible secret in {where}, {what}: <code>{text}</code>
    </Caution>
  );
}

const FIRST_FLAGS = 5;

export function Secrets({ flags }: { flags: Flag[] }): VNode {
  const lines = flags.map((flag, at) => <Secret key={at} {...flag} />);
  return (
    <>
      {lines.slice(0, FIRST_FLAGS)}
      {lines.length > FIRST_FLAGS && (
        <details>
          <summary>{lines.length - FIRST_FLAGS} more possible secrets</summary>
          {lines.slice(FIRST_FLAGS)}
        </details>
      )}
    </>
  );
}
