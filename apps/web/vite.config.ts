import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const GATEWAY = 'http://127.0.0.1:3500';

export default defineConfig({
  // Relative URLs let the page work behind a path prefix.
  base: './',
  plugins: [react()],
  build: {
    // The content security policy allows no data: URL.
    assetsInlineLimit: 0,
    rolldownOptions: { input: ['index.html', 'admin.html'] },
    // No chunk loads later: it could not load during a spell offline.
    chunkSizeWarningLimit: 700,
  },
  server: { proxy: { '/token': GATEWAY, '/v1': { target: GATEWAY, ws: true } } },
});
