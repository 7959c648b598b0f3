export const OVERVIEW = `Usage: turnwire COMMAND

A durable AI chat backend on Node and Redis.

Commands:
  start     Run a gateway and a worker together; needs no setup
  gateway   Run one gateway
  worker    Run one worker
  chat      Chat in the terminal
  migrate   Raise the stored data to this version's format
  doctor    Check the settings, the stores and the model

Options:
  -h, --help      Show this, or after a command, that command's help
  -v, --version   Show the version`;

const SETTINGS = 'Settings, from the environment and then .env (docs/configuration.md has them all):';
const LISTEN = '  HOST, PORT           Where to listen (127.0.0.1, 3500)';
const REDIS = '  REDIS_URL            Required. Example: redis://127.0.0.1:6379';
const OPS = '  OPS_PORT             A port for /metrics, /healthz and /readyz';
const MODEL = `  OPENAI_API_KEY       The key of the default model
  OPENAI_BASE_URL      Any OpenAI-compatible server
  MODEL                The model's name; "demo" is a built-in stand-in
  TURNWIRE_CONFIG      A module with models and agents (turnwire.config.ts or .mjs)`;

export const HELP = {
  start: `Usage: turnwire start

Runs a gateway and a worker in one process. Without REDIS_URL it also runs a private
Redis, and without a model a stand-in answers. Ctrl-C lets the running replies finish;
a second Ctrl-C ends at once.

${SETTINGS}
${LISTEN}
  REDIS_URL            A Redis of your own
  DATA_DIR             Where the private Redis keeps its data (.turnwire)
${MODEL}`,

  gateway: `Usage: turnwire gateway

Runs one gateway: HTTP, sockets and the chat page. It needs no model key.
On SIGTERM it turns unready and asks its clients to reconnect.

${SETTINGS}
${REDIS}
${LISTEN}
  ADMIN_KEY            Where set, POST /token needs it as a bearer token
  JWT_JWKS_URL         Accept your provider's JWTs; see also JWT_ISSUER and JWT_AUDIENCE
${OPS}`,

  worker: `Usage: turnwire worker

Runs one worker, which takes prompts from Redis and calls the model. It needs a model.
On SIGTERM it finishes its turns within DRAIN_SECONDS, and hands the rest over.
Replies that can go on move to another worker after HAND_OVER_SECONDS.

${SETTINGS}
${REDIS}
${MODEL}
  WORKER_CONCURRENCY   Turns to run at once (1000)
${OPS}`,

  migrate: `Usage: turnwire migrate

Raises the data in Redis to this version's format, which turns on the features that need it.
Run it once no process of an older version is left. It is safe to repeat, and while serving.

${SETTINGS}
${REDIS}`,

  doctor: `Usage: turnwire doctor

Checks the settings, the port, Redis, the model and, where they are set, PostgreSQL and S3.
It says how to mend each failure, and exits with 1 if a check fails.`,
};
