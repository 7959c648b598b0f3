/** The envelope's fields that say nothing about the reply. */
const IDLE_FIELD = `"(?:id|created|model|service_tier|system_fingerprint|obfuscation)":(?:"[ !#-[\\]-~]*"|[1-9]\\d*|null)`;
const IDLE = `(?:${IDLE_FIELD}|"object":"chat\\.completion\\.chunk"|"usage":null)`;
/** JSON text with no escape in it, which is therefore its own value. */
const TEXT = '[ !#-[\\]-\\uffff]+';
const CHOICE = `\\{"index":0,"delta":\\{"content":"(${TEXT})"\\},(?:"logprobs":null,)?"finish_reason":null\\}`;
const PLAIN_TOKEN = new RegExp(`^\\{(?:${IDLE},){0,8}"choices":\\[${CHOICE}\\](?:,${IDLE}){0,8}\\}$`);

/**
 * The text of a chunk that carries nothing else, in the form that OpenAI sends nearly every token.
 * Matching it costs a fraction of parsing it. Any other chunk is left to the parser.
 */
export function plainToken(json: string): string | undefined {
  return PLAIN_TOKEN.exec(json)?.[1];
}
