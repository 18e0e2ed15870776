/** One of Go's messages, which start in lower case and end bare, as a sentence. */
export function sentence(message: unknown): string {
  const text = message instanceof Error ? message.message : String(message);
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? "" : ".");
}
