import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { convertFile } from '../../apps/gateway/src/files/convert/index.ts';
import {
  hasHeifEnc,
  heavyImage,
  PRIVATE_NOTE,
  picture,
  sampleImage,
  samplePhoto,
  toHeic,
} from '../support/sample-files.ts';

const filled = (background, width = 32, height = 32) =>
  sharp({ create: { width, height, channels: 4, background } });

/** The colours in the middle of each quarter, as a model sees them: with no regard for metadata. */
async function quartersOf(image) {
  const { data, info } = await sharp(image, { ignoreIcc: true }).raw().toBuffer({ resolveWithObject: true });
  const at = (x, y) =>
    (Math.floor(y * info.height) * info.width + Math.floor(x * info.width)) * info.channels;
  return [at(0.25, 0.25), at(0.75, 0.25), at(0.25, 0.75), at(0.75, 0.75)].flatMap((i) => [
    ...data.subarray(i, i + 3),
  ]);
}

async function expectToLookLike(image, original) {
  const wanted = await quartersOf(original);
  const differences = (await quartersOf(image)).map((value, index) => Math.abs(value - wanted[index]));
  expect(Math.max(...differences)).toBeLessThanOrEqual(16);
}

async function expectUprightAndBare({ content, width, height }) {
  const { exif, xmp, iptc, comments, ...stored } = await sharp(content).metadata();
  expect([width, height, stored.width, stored.height]).toEqual([96, 64, 96, 64]);
  expect(exif ?? xmp ?? iptc ?? comments).toBeUndefined();
  expect(content.includes(PRIVATE_NOTE)).toBe(false);
  await expectToLookLike(content, await sampleImage());
}

function refusal(code, cause) {
  return { code, message: expect.stringContaining(cause) };
}

test.for(['jpeg', 'png', 'webp'])(
  'a %s is turned upright from each orientation, and loses its metadata',
  async (format) => {
    for (let orientation = 1; orientation <= 8; orientation++) {
      const photo = await samplePhoto({ format, orientation });
      expect(photo.includes(PRIVATE_NOTE)).toBe(true);
      await expectUprightAndBare(await convertFile(photo));
    }
  },
);

test.for([
  ['GIF', 'image/png', () => picture().gif()],
  ['AVIF', 'image/jpeg', () => picture().avif({ effort: 0 })],
  ['progressive JPEG', 'image/jpeg', () => picture().jpeg({ progressive: true })],
  ['16-bit PNG', 'image/png', () => picture().toColourspace('rgb16').png()],
  ['PNG in Display P3', 'image/png', () => picture().withIccProfile('p3').png()],
])('a %s becomes a plain %s', async ([, media_type, make]) => {
  const converted = await convertFile(await make().toBuffer());
  expect(converted.media_type).toBe(media_type);
  expect(await sharp(converted.content).metadata()).toMatchObject({
    space: 'srgb',
    depth: 'uchar',
    channels: 3,
  });
  await expectUprightAndBare(converted);
});

test('CMYK and grey keep their colours', async () => {
  for (const [colour, prepare] of [
    ['#b06050', (image) => image.withIccProfile('cmyk').toColourspace('cmyk').jpeg()],
    ['#808080', (image) => image.toColourspace('b-w').png()],
    ['#808080', (image) => image.toColourspace('grey16').png()],
  ]) {
    const { content } = await convertFile(await prepare(filled(colour)).toBuffer());
    expect((await sharp(content).metadata()).space).toBe('srgb');
    await expectToLookLike(content, await filled(colour).png().toBuffer());
  }
});

test.for(['gif', 'webp'])('an animated %s gives its first frame', async (format) => {
  const frames = [await sampleImage(), await filled('black', 96, 64).png().toBuffer()];
  const animation = await sharp(frames, { join: { animated: true } })
    .toFormat(format)
    .toBuffer();
  expect((await sharp(animation).metadata()).pages).toBe(2);
  await expectUprightAndBare(await convertFile(animation));
});

test.for([
  ['black', 255],
  ['white', 0x44],
])('a %s drawing on nothing gets a ground on which it shows', async ([ink, ground]) => {
  const drawing = filled(ink).extend({ right: 32, bottom: 32, background: 'transparent' });
  const quarters = await quartersOf((await convertFile(await drawing.png().toBuffer())).content);
  expect([quarters[0], quarters.at(-1)]).toEqual([ink === 'black' ? 0 : 255, ground]);
});

test.for([
  ['a 48-megapixel photo', 'jpeg', [8064, 6048], [2000, 1500]],
  ['a long screenshot', 'png', [1280, 6000], [640, 3000]],
  ['a line', 'png', [16_000, 1], [8000, 1]],
  ['a dot', 'png', [1, 1], [1, 1]],
])('%s is scaled to what models take', async ([, format, size, [width, height]]) => {
  const image = await filled('teal', ...size)
    .toFormat(format)
    .toBuffer();
  expect(await convertFile(image)).toMatchObject({ width, height });
});

test('a PNG that is too heavy for a provider becomes a JPEG', async () => {
  const { media_type, content } = await convertFile(await heavyImage(6e6));
  expect(media_type).toBe('image/jpeg');
  expect(content.toString('base64').length).toBeLessThanOrEqual(5e6);
});

test.for(['JPEG', 'PNG', 'WebP', 'GIF'])('a cut %s is refused', async (name) => {
  const whole = await sharp(await heavyImage(50_000))
    .toFormat(name.toLowerCase())
    .toBuffer();
  for (const length of [20, whole.length / 2]) {
    await expect(convertFile(whole.subarray(0, length))).rejects.toMatchObject(
      refusal('unsupported_file', `${name} image is cut short`),
    );
  }
});

test.for([20_000, 2_000_000])('a bomb of %i pixels a side is refused by its header', async (edge) => {
  const bomb = await sampleImage();
  bomb.writeUInt32BE(edge, 16);
  bomb.writeUInt32BE(edge, 20);
  bomb.writeUInt32BE(crc32(bomb.subarray(12, 29)), 29);
  await expect(convertFile(bomb)).rejects.toMatchObject(refusal('file_too_large', 'pixels'));
});

if (!hasHeifEnc) process.stderr.write('\nSKIPPED: the HEIC tests. They need heif-enc, with x265.\n\n');

describe.skipIf(!hasHeifEnc)('a HEIC', () => {
  test('is turned by its own rotation, and not again by the EXIF that repeats it', async () => {
    const heic = withOwnRotation(toHeic(await samplePhoto({ orientation: 6 })));
    const converted = await convertFile(heic);
    expect(converted).toMatchObject({ media_type: 'image/jpeg' });
    await expectUprightAndBare(converted);
  });

  test('is turned by EXIF where it has no rotation of its own', async () => {
    await expectUprightAndBare(await convertFile(toHeic(await samplePhoto({ orientation: 8 }))));
  });

  test('keeps its colours from Display P3, and from 10 bits', async () => {
    for (const image of [picture().withIccProfile('p3'), picture().toColourspace('rgb16')]) {
      await expectUprightAndBare(await convertFile(toHeic(await image.png().toBuffer())));
    }
  });

  test('is refused when it is cut', async () => {
    const whole = toHeic(await heavyImage(50_000));
    for (const length of [40, whole.length / 2]) {
      await expect(convertFile(whole.subarray(0, length))).rejects.toMatchObject(
        refusal('unsupported_file', 'HEIC image is cut short'),
      );
    }
  });
});

/** As an iPhone writes it. Where heif-enc has not, the optional `pixi` box gives its place to a quarter turn. */
function withOwnRotation(heic) {
  if (heic.includes('irot')) return heic;
  heic.write('irot\x03', heic.indexOf('pixi'), 'latin1');
  return heic;
}
