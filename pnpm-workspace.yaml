packages:
  - apps/*
  - packages/*
  - e2e
  - bench

allowBuilds:
  esbuild: true
  msgpackr-extract: false
ignoredOptionalDependencies:
  - "@napi-rs/canvas" # pdfjs-dist draws with it; only its character maps are used.
