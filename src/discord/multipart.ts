import { randomUUID } from 'node:crypto';
import { DefaultRestOptions, type RESTOptions } from 'discord.js';

/** As browsers write a name inside its quotes. */
const quoted = (name: string): string => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`;

const hasLargeFile = (form: FormData): boolean =>
  [...form.values()].some((value) => typeof value !== 'string' && value.size > 2 ** 19);

/**
 * Sends a small upload as one buffer. Left as a FormData, it would pass through web streams and reach the socket in many
 * small writes, which costs the event loop more than all the rest of a reply. A large one is better streamed than copied.
 */
export const makeRequest: RESTOptions['makeRequest'] = async (url, init) => {
  if (!(init.body instanceof FormData) || hasLargeFile(init.body)) return DefaultRestOptions.makeRequest(url, init);
  const boundary = randomUUID();
  const chunks: Uint8Array[] = [];
  for (const [name, value] of init.body) {
    const isText = typeof value === 'string';
    const file = isText
      ? ''
      : `; filename=${quoted(value.name)}\r\nContent-Type: ${value.type || 'application/octet-stream'}`;
    chunks.push(
      Buffer.from(`--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}${file}\r\n\r\n`),
      isText ? Buffer.from(value) : new Uint8Array(await value.arrayBuffer()),
      Buffer.from('\r\n'),
    );
  }
  return DefaultRestOptions.makeRequest(url, {
    ...init,
    body: Buffer.concat([...chunks, Buffer.from(`--${boundary}--\r\n`)]),
    headers: { ...init.headers, 'Content-Type': `multipart/form-data; boundary=${boundary}` },
  });
};
