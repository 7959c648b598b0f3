packages:
  - apps/*
  - packages/*
  - e2e
  - bench

allowBuilds:
  esbuild: true
  msgpackr-extract: false

overrides:
  pdfjs-dist>@napi-rs/canvas: "-" # Only its character maps are used, and nothing is drawn.
