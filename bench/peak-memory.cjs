// Loaded into a measured process: leaves its peak resident memory, threads included, in a file.
if (require('node:worker_threads').isMainThread) {
  process.on('exit', () => require('node:fs').writeFileSync('peak-kib', String(process.resourceUsage().maxRSS)));
}
