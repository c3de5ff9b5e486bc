import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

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
