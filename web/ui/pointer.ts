/** A hint in the words of the device: a finger taps. */
export function forPointer(hint: string): string {
  if (!matchMedia("(pointer: coarse)").matches) return hint;
  return hint.replace(/\bClick/g, "Tap").replace(/\bclick/g, "tap");
}
