import { defineConfig } from 'vite';

/** Other sites load it with a plain script tag, so it is one file, no module, and has a fixed name. */
export default defineConfig({
  publicDir: false,
  build: {
    emptyOutDir: false,
    rolldownOptions: { input: 'src/widget/main.ts', output: { format: 'iife', entryFileNames: 'widget.js' } },
  },
});
