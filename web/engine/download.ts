/** Hands `content` to the browser as a downloaded file. */
export function download(fileName: string, content: Blob | string, type = "text/plain"): void {
  const address = URL.createObjectURL(typeof content === "string" ? new Blob([content], { type }) : content);
  const link = document.createElement("a");
  link.href = address;
  link.download = fileName;
  link.click();
  // Some browsers read the address only after the user has chosen a folder.
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** A file name made from a user's title, safe on every system. */
export function fileStem(title: string | null | undefined, fallback = "covertlab"): string {
  const words = title?.toLowerCase().match(/[\p{L}\p{N}]+/gu);
  return words?.join("-").slice(0, 60) ?? fallback;
}
