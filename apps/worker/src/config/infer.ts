import type { StandardSchemaV1 } from '@standard-schema/spec';

/**
 * The arguments and results of an agent's tools, by name, for a client: `InferTools<typeof config, 'support'>`.
 * Import the config with `import type`, so that none of it reaches a browser.
 */
export type InferTools<
  Config extends { agents: object },
  Name extends keyof Config['agents'] = keyof Config['agents'],
> = Config['agents'][Name] extends infer Agent
  ? Agent extends { tools: infer Tools }
    ? { -readonly [Tool in keyof Tools]: { input: InputOf<Tools[Tool]>; output: OutputOf<Tools[Tool]> } }
    : never
  : never;

/** A client gets the arguments as the model wrote them, before any default or transform. */
type InputOf<Tool> = Tool extends { inputSchema: infer Source }
  ? Written<Exclude<Source, undefined>>
  : Tool extends { parameters: infer Source }
    ? Written<Source>
    : Record<string, unknown>;

/** The AI SDK's type for a schema is a union, of which only its own kind is read. */
type Written<Source> = [Extract<Source, { _type: unknown; jsonSchema: unknown }>] extends [never]
  ? Source extends StandardSchemaV1
    ? StandardSchemaV1.InferInput<Source>
    : ValueOf<Source>
  : Extract<Source, { _type: unknown; jsonSchema: unknown }>['_type'];

type OutputOf<Tool> = [Returned<Tool>] extends [never] ? unknown : Returned<Tool>;

type Returned<Tool> = Tool extends { execute?: infer Execute }
  ? Execute extends (...call: never) => infer Result
    ? Last<Awaited<Result>>
    : never
  : never;

type Last<Result> = Result extends AsyncIterable<infer Value> ? Value : Result;

/** What a schema lets through. */
export type ValueOf<Source> = Source extends StandardSchemaV1
  ? StandardSchemaV1.InferOutput<Source>
  : Source extends { enum: readonly (infer Choice)[] }
    ? Choice
    : Source extends { type: 'array'; items: infer Item }
      ? ValueOf<Item>[]
      : Source extends { type: 'object'; properties: infer Fields }
        ? ObjectOf<Fields, Source extends { required: readonly (infer Name)[] } ? Name : never>
        : Source extends { type: infer Name extends keyof JsonTypes }
          ? JsonTypes[Name]
          : unknown;

type ObjectOf<Fields, Needed> = { [Name in keyof Fields & Needed]: ValueOf<Fields[Name]> } & {
  [Name in Exclude<keyof Fields, Needed>]?: ValueOf<Fields[Name]>;
};

interface JsonTypes {
  string: string;
  number: number;
  integer: number;
  boolean: boolean;
  null: null;
  array: unknown[];
  object: Record<string, unknown>;
}
