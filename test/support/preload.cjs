// Loaded into a process under test, so that the product needs no hooks of its own for a clock or a failing thread.
const { existsSync, readFileSync, unlinkSync } = require('node:fs');
const { isMainThread, workerData } = require('node:worker_threads');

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
  // The file `thread-fault` makes the next thread that picks a game's move by lot die or spin.
  const { random } = Math;
  Math.random = () => {
    if (!existsSync('thread-fault')) return random();
    const fault = readFileSync('thread-fault', 'utf8');
    unlinkSync('thread-fault');
    if (fault === 'die') process.exit(1);
    for (;;);
  };
}

// While the file `hold` exists, a thread of long work delivers only as many results as the file says, and then waits.
// So a test can have a job under way for as long as it needs, however fast the machine is.
if (!isMainThread && !workerData?.warm) {
  const { postMessage } = MessagePort.prototype;
  let delivered = 0;
  const isHeld = () => {
    try {
      return delivered >= Number(readFileSync('hold', 'utf8'));
    } catch {
      return false;
    }
  };
  MessagePort.prototype.postMessage = function (message, ...rest) {
    if (message?.taskId !== undefined) {
      while (isHeld()) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      if (existsSync('hold')) delivered++;
    }
    return postMessage.call(this, message, ...rest);
  };
}
