import { sizeOf } from './values.ts';

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatCount(count)} ${count === 1 ? noun : plural}`;
}

export function describeSize(container: object): string {
  return countOf(sizeOf(container), Array.isArray(container) ? 'item' : 'field');
}

export function formatSize(size: number): string {
  if (size < 1000) return `${size} B`;
  const [amount, unit] = size < 999_500 ? [size / 1e3, 'kB'] : [size / 1e6, 'MB'];
  return `${amount < 10 ? amount.toFixed(1) : Math.round(amount)} ${unit}`;
}
