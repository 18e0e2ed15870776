/** One of Go's messages, which start in lower case and end bare, as a sentence; one for each of its lines. */
export function sentence(message: unknown): string {
  const lines = (message instanceof Error ? message.message : String(message)).split("\n");
  return lines
    .map((line) => line.charAt(0).toUpperCase() + line.slice(1) + (/[.!?:]$/.test(line) ? "" : "."))
    .join("\n");
}
