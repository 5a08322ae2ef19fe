/** A file name made from a user's title, safe on every system. */
export function fileStem(title: string | null | undefined, fallback = "covertlab"): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words?.join("-").slice(0, 60) ?? fallback;
}
