// Writes llama.cpp's file format: https://github.com/ggml-org/ggml/blob/master/docs/gguf.md

const VERSION = 3;
const ALIGNMENT = 32;
const FLOAT32_TENSOR = 0;

const u32 = (value: number) => Buffer.from(Uint32Array.of(value).buffer);
const u64 = (value: number) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer);
const string = (text: string) => Buffer.concat([u64(Buffer.byteLength(text)), Buffer.from(text)]);
const padded = (bytes: Buffer) => Buffer.concat([bytes], Math.ceil(bytes.length / ALIGNMENT) * ALIGNMENT);

interface Field {
  type: number;
  bytes: Buffer;
}

export const field = {
  uint32: (value: number): Field => ({ type: 4, bytes: u32(value) }),
  int32: (value: number): Field => ({ type: 5, bytes: u32(value) }),
  float32: (value: number): Field => ({ type: 6, bytes: Buffer.from(Float32Array.of(value).buffer) }),
  boolean: (value: boolean): Field => ({ type: 7, bytes: Buffer.of(Number(value)) }),
  string: (value: string): Field => ({ type: 8, bytes: string(value) }),
  array: (items: Field[]): Field => ({
    type: 9,
    bytes: Buffer.concat([u32(items[0].type), u64(items.length), ...items.map(({ bytes }) => bytes)]),
  }),
};

export class Matrix {
  readonly values: Float32Array;

  constructor(
    readonly columns: number,
    readonly rows = 1,
  ) {
    this.values = new Float32Array(columns * rows);
  }

  set(row: number, column: number, value: number): this {
    this.values[row * this.columns + column] = value;
    return this;
  }

  fill(value: number): this {
    this.values.fill(value);
    return this;
  }
}

export function encodeGguf(metadata: Record<string, Field>, tensors: Record<string, Matrix>): Buffer {
  const counts = [tensors, metadata].map((entries) => u64(Object.keys(entries).length));
  const header = [Buffer.from('GGUF'), u32(VERSION), ...counts];
  for (const [name, { type, bytes }] of Object.entries(metadata)) header.push(string(name), u32(type), bytes);

  let data = Buffer.alloc(0);
  for (const [name, { columns, rows, values }] of Object.entries(tensors)) {
    const shape = [u32(2), u64(columns), u64(rows)];
    header.push(string(name), ...shape, u32(FLOAT32_TENSOR), u64(data.length));
    data = Buffer.concat([data, padded(Buffer.from(values.buffer))]);
  }
  return Buffer.concat([padded(Buffer.concat(header)), data]);
}
