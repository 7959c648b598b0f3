import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const GATEWAY = 'http://127.0.0.1:3500';

/** KaTeX lists each font in three formats. Every browser that runs this page reads the first. */
const onlyWoff2: Plugin = {
  name: 'only-woff2',
  enforce: 'pre',
  transform: {
    filter: { id: /katex\.min\.css/ },
    handler: (css) => css.replace(/,url\([^)]+\) format\("(?:woff|truetype)"\)/g, ''),
  },
};

export default defineConfig({
  // Relative URLs let the page work behind a path prefix.
  base: './',
  plugins: [react(), onlyWoff2],
  build: {
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    rolldownOptions: { input: ['index.html', 'admin.html'] },
    chunkSizeWarningLimit: 700,
  },
  server: { proxy: { '/token': GATEWAY, '/v1': { target: GATEWAY, ws: true } } },
});
