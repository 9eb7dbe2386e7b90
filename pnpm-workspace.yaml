# Both come with their binaries, so their install scripts are not needed. pnpm fails unless it is told so.
allowBuilds:
  lmdb: false
  msgpackr-extract: false
