/** Such as "1 file" or "12 files". `shown` stands in for the plain digits. */
export function counted(count: number, noun: string, shown = String(count)): string {
  return `${shown} ${noun}${count === 1 ? '' : 's'}`;
}
