/** Gathers many short strings without keeping an object for each. */
export class LineCollector {
  private readonly batches: string[] = [];
  private batch: string[] = [];

  constructor(private readonly ending = '\n') {}

  add(line: string): void {
    if (this.batch.push(line, this.ending) < 8192) return;
    this.batches.push(this.batch.join(''));
    this.batch = [];
  }

  text(): string {
    return [...this.batches, ...this.batch].join('');
  }
}

/** The lines of a text in which every line ends in a line feed. */
export function* eachLine(text: string): Generator<string, void> {
  for (let start = 0, end = text.indexOf('\n'); end >= 0; start = end + 1, end = text.indexOf('\n', start)) {
    yield text.slice(start, end);
  }
}

export function asLines(items: readonly string[]): string {
  return items.map((item) => `${item}\n`).join('');
}

export function countLines(text: string): number {
  let count = 0;
  for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) count++;
  return count;
}
