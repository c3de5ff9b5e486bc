import { useLayoutEffect, useState } from 'preact/hooks';

export interface Toast {
  text: string;
  isError: boolean;
}

/** A passing message, and a way to run a job that ends in one. */
export function useToast(): [Toast | undefined, (job: () => Promise<string>) => void] {
  const [toast, setToast] = useState<Toast>();
  useLayoutEffect(() => {
    const timer = setTimeout(() => setToast(undefined), toast?.isError ? 10_000 : 2500);
    return () => clearTimeout(timer);
  }, [toast]);
  async function report(job: () => Promise<string>): Promise<void> {
    try {
      setToast({ text: await job(), isError: false });
    } catch (error) {
      setToast({ text: (error as Error).message, isError: true });
    }
  }
  return [toast, report];
}
