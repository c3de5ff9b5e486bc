const MULTIPLIERS = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

/** Names a program by its text, in 128 bits. Part of the stored format: a change here makes old modules slow. */
export function fingerprint(source: string): string {
  const lanes = MULTIPLIERS.map((multiplier) => {
    let hash = source.length;
    for (let at = 0; at < source.length; at++) {
      hash = Math.imul(hash ^ source.charCodeAt(at), multiplier);
      hash ^= hash >>> 15;
    }
    return (hash >>> 0).toString(36);
  });
  return lanes.join('-');
}
