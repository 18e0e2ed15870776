/** The limit on a network file. */
export const mostMegabytes = 20;

/** The whole stream, or null as soon as it is longer than a network file may be. */
export async function collect(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Blob | null> {
  const reader = stream.getReader();
  const chunks = [];
  for (let size = 0; size <= mostMegabytes * 2 ** 20; ) {
    const { done, value } = await reader.read();
    if (done) return new Blob(chunks);
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return null;
}
