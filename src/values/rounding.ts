/**
 * Rounds to a few decimals, half away from zero, where plain arithmetic is sure to agree with the number's digits.
 * Near a half it is not, since 1.005 × 100 is 100.49999999999999, and the result is undefined.
 */
export function roundQuickly(value: number, places: number): number | undefined {
  if (!(places >= 0 && places <= 9) || !Number.isInteger(places)) return undefined;
  const unit = 10 ** places;
  const scaled = Math.abs(value) * unit;
  const whole = Math.round(scaled);
  return scaled < 1e11 && Math.abs(scaled - whole) < 0.499 ? (Math.sign(value) * whole) / unit : undefined;
}
