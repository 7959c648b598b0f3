declare module 'heic-decode' {
  interface Image {
    decode(): Promise<{ data: Uint8ClampedArray; width: number; height: number }>;
  }
  const heic: { all(file: { buffer: Uint8Array }): Promise<Image[] & { dispose(): void }> };
  export default heic;
}
