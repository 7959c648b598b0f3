import { Refusal } from '@turnwire/core/protocol';

export type Sharp = typeof import('sharp').default;

const LOADERS = ['Jpeg', 'Png', 'Webp', 'Nsgif', 'Heif'].map((format) => `VipsForeignLoad${format}Buffer`);

/** It is native code, so an install can lack it. Everything but images works without. */
export async function loadSharp(): Promise<Sharp> {
  const { default: sharp } = await import('sharp').catch(() => {
    const cause = `the package sharp does not load on its platform (${process.platform}-${process.arch})`;
    throw new Refusal('unsupported_file', `This server cannot read images: ${cause}. PDFs and text work.`);
  });
  // libvips picks a loader by itself, and the one for SVG follows references to other files.
  sharp.block({ operation: ['VipsForeignLoad'] });
  sharp.unblock({ operation: LOADERS });
  sharp.cache(false);
  sharp.concurrency(1);
  return sharp;
}
