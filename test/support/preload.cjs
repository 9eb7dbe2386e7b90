// Loaded into a process under test, so that the product needs no hooks of its own for a clock or a failing thread.
const { existsSync, readFileSync, unlinkSync } = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  const realNow = Date.now;
  let offset = 0;
  const readClock = () => {
    if (existsSync('clock')) offset = Number(readFileSync('clock', 'utf8')) - realNow();
  };
  readClock();
  Date.now = () => realNow() + offset;
  process.on('SIGUSR2', () => {
    readClock();
    console.log(JSON.stringify({ msg: 'Clock set' }));
  });
} else {
  // The file `thread-fault` makes the next thread that draws a random word die or spin.
  const { random } = Math;
  Math.random = () => {
    if (!existsSync('thread-fault')) return random();
    const fault = readFileSync('thread-fault', 'utf8');
    unlinkSync('thread-fault');
    if (fault === 'die') process.exit(1);
    for (;;);
  };
}
