export type Bytes = Uint8Array<ArrayBuffer>;

export async function gzip(text: string): Promise<Bytes> {
  const packed = new Blob([text]).stream().pipeThrough(new CompressionStream("gzip"));
  return new Uint8Array(await new Response(packed).arrayBuffer());
}

/** Stops soon after `limit` bytes, so an answer longer than that is incomplete. Damaged data throws. */
export async function gunzip(bytes: Bytes, limit: number): Promise<Bytes> {
  // Fed in small pieces, since a browser unpacks each piece whole, and gzip can expand a thousandfold.
  const PIECE = 4096;
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    pull(controller) {
      if (offset < bytes.length) controller.enqueue(bytes.subarray(offset, offset + PIECE));
      else controller.close();
      offset += PIECE;
    },
  });
  const reader = pieces.pipeThrough(new DecompressionStream("gzip")).getReader();
  const chunks: Bytes[] = [];
  for (let length = 0; length <= limit; ) {
    const { value } = await reader.read();
    if (!value) break;
    chunks.push(value);
    length += value.length;
  }
  await reader.cancel();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
