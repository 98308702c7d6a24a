// Turns a file's bytes into text and back, so that an edit keeps the file's encoding.
import { isUtf8 } from 'node:buffer';

/**
 * `latin1` stands for any legacy code page. It maps each byte to one character and back, so no byte
 * is lost.
 */
export type Encoding = 'utf8' | 'utf8-bom' | 'utf16le' | 'utf16be' | 'latin1' | 'latin1-bom';

const UTF8_MARK = Buffer.from('\uFEFF');

/** The text, without its byte-order mark, and what `encode` needs to give the same bytes back. */
export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const hasEvenLength = bytes.length % 2 === 0;
  if (hasEvenLength && bytes[0] === 0xff && bytes[1] === 0xfe) {
    return { text: bytes.toString('utf16le', 2), encoding: 'utf16le' };
  }
  if (hasEvenLength && bytes[0] === 0xfe && bytes[1] === 0xff) {
    return { text: Buffer.from(bytes).swap16().toString('utf16le', 2), encoding: 'utf16be' };
  }
  const hasMark = bytes.subarray(0, UTF8_MARK.length).equals(UTF8_MARK);
  const charset = isUtf8(bytes) ? 'utf8' : 'latin1';
  return {
    text: bytes.toString(charset, hasMark ? UTF8_MARK.length : 0),
    encoding: hasMark ? `${charset}-bom` : charset,
  };
}

export function encode(text: string, encoding: Encoding): Buffer {
  switch (encoding) {
    case 'utf16le':
      return Buffer.from(`\uFEFF${text}`, 'utf16le');
    case 'utf16be':
      return Buffer.from(`\uFEFF${text}`, 'utf16le').swap16();
    case 'utf8-bom':
      return Buffer.from(`\uFEFF${text}`);
    case 'latin1-bom':
      return Buffer.concat([UTF8_MARK, Buffer.from(text, 'latin1')]);
    default:
      return Buffer.from(text, encoding);
  }
}

export const canEncode = (text: string, encoding: Encoding): boolean =>
  !encoding.startsWith('latin1') || !/[\u0100-\uffff]/.test(text);
