import { createRequire } from 'node:module';
import { encodingOf } from './encoding.js';

type Decode = (text: string) => string;

/** What is used of saxen, which comes without types. */
interface Parser {
  on(
    event: 'openTag',
    listener: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
  ): void;
  on(event: 'closeTag' | 'text' | 'cdata' | 'error', listener: (text: string, decode: Decode) => void): void;
  parse(xml: string): void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/**
 * Calls `open` and `close` for each element, the latter with the text since the last opening tag. Names lose their
 * namespace's prefix. Returns whether the XML was well formed.
 */
export function walkXml(
  bytes: Uint8Array,
  open: (name: string, attributes: () => Record<string, string>) => void,
  close: (name: string, text: string) => void,
): boolean {
  const parser: Parser = new (createRequire(import.meta.url)('saxen').Parser)();
  let [text, isWellFormed] = ['', true];
  parser.on('openTag', (name, attributes, decode) => {
    text = '';
    open(withoutPrefix(name), () =>
      Object.fromEntries(Object.entries(attributes()).map(([key, value]) => [withoutPrefix(key), decode(value)])),
    );
  });
  parser.on('text', (content, decode) => {
    text += decode(content);
  });
  parser.on('cdata', (content) => {
    text += content;
  });
  parser.on('closeTag', (name) => close(withoutPrefix(name), text));
  parser.on('error', () => {
    isWellFormed = false;
  });
  parser.parse(new TextDecoder(encodingOf(bytes)).decode(bytes));
  return isWellFormed;
}
