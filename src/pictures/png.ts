import { crc32, deflateSync } from 'node:zlib';

// resvg's own encoder tries filters on every row, and takes longer than drawing does. Flat pictures pack as well with
// no filter at zlib's fastest level.

const SIGNATURE = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a]);
/** Eight bits for each of red, green, blue and alpha; then the only compression and filtering, and no interlacing. */
const FORMAT = [8, 6, 0, 0, 0];

/** Reused, since the system takes longer to hand out a few megabytes than we take to fill them. */
let rows = Buffer.alloc(0);

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'latin1');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

export function encodePng(width: number, height: number, rgba: Uint8Array): Uint8Array {
  const rowBytes = 4 * width;
  const size = (1 + rowBytes) * height;
  if (rows.length < size) rows = Buffer.alloc(size);
  for (let y = 0; y < height; y++) {
    // Each row opens with the number of its filter.
    rows[y * (1 + rowBytes)] = 0;
    rows.set(rgba.subarray(y * rowBytes, (y + 1) * rowBytes), y * (1 + rowBytes) + 1);
  }
  const header = Buffer.from([...new Uint8Array(8), ...FORMAT]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const pixels = deflateSync(rows.subarray(0, size), { level: 1, chunkSize: 128 * 1024 });
  return Buffer.concat([SIGNATURE, chunk('IHDR', header), chunk('IDAT', pixels), chunk('IEND', Buffer.alloc(0))]);
}
