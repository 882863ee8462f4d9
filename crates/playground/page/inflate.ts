// Unpacks the parts of the page that `bundle.js` has compressed.

export function inflate(gzipBase64: string): Response {
  const text = atob(gzipBase64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip")));
}
