# docker compose up --build                             http://127.0.0.1:3500
# docker compose up --scale gateway=4 --scale worker=8
#
# docker-compose.postgres.yml adds PostgreSQL for the archive.
# A setting without a value here takes its value from your shell or from .env.

x-turnwire: &turnwire
  build: .
  init: true
  restart: unless-stopped
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  # Longer than DRAIN_SECONDS, so that a worker can finish its turns.
  stop_grace_period: 45s
  deploy:
    replicas: 2
  depends_on:
    redis:
      condition: service_healthy
  healthcheck:
    test:
      - CMD
      - node
      - -e
      - fetch('http://127.0.0.1:' + process.env.OPS_PORT + '/readyz').then((r) => process.exit(Number(!r.ok)))
    interval: 10s
    timeout: 5s
    start_period: 10s

x-settings: &settings
  REDIS_URL: redis://redis:6379
  OPS_PORT: "9464"
  LOG_LEVEL:
  DRAIN_SECONDS:
  HAND_OVER_SECONDS:
  SESSION_TTL_SECONDS:
  USER_RETENTION_SECONDS:
  RESUME_SECONDS:
  DATABASE_URL:
  ARCHIVE_AFTER_SECONDS:
  S3_BUCKET:
  S3_ENDPOINT:
  AWS_REGION:
  AWS_ACCESS_KEY_ID:
  AWS_SECRET_ACCESS_KEY:
  AWS_SESSION_TOKEN:
  MAX_FILE_BYTES:
  MAX_FILE_BYTES_PER_OWNER:
  UNUSED_FILE_SECONDS:

services:
  proxy:
    image: haproxy:lts-alpine
    restart: unless-stopped
    ports:
      - ${HOST:-127.0.0.1}:${PORT:-3500}:3500
    volumes:
      - ./deploy/haproxy.cfg:/usr/local/etc/haproxy/haproxy.cfg:ro
    depends_on:
      gateway:
        condition: service_healthy
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3500/readyz"]
      interval: 10s
      timeout: 5s

  gateway:
    <<: *turnwire
    command: [turnwire, gateway]
    environment:
      <<: *settings
      TRUST_PROXY: "1"
      ADMIN_KEY:
      JWT_JWKS_URL:
      JWT_SECRET:
      JWT_ISSUER:
      JWT_AUDIENCE:
      ALLOWED_ORIGINS:
      WEB_UI:
      PROMPTS_PER_MINUTE:
      SESSIONS_PER_MINUTE:
      TOKENS_PER_DAY:
      MAX_QUEUED_PROMPTS:
      MAX_BACKLOG:
      MAX_SOCKETS_PER_OWNER:
      MAX_CONVERSATIONS_PER_OWNER:
      HEARTBEAT_SECONDS:
      SOCKET_BUFFER_BYTES:

  worker:
    <<: *turnwire
    # The stand-in answers until a model is set.
    command:
      - sh
      - -c
      - |
        [ -n "$$MODEL$$OPENAI_API_KEY$$OPENAI_BASE_URL$$TURNWIRE_CONFIG" ] || ls turnwire.config.* >/dev/null 2>&1 || export MODEL=demo
        exec turnwire worker
    environment:
      <<: *settings
      OPENAI_API_KEY:
      OPENAI_BASE_URL:
      MODEL:
      MODEL_RESUME:
      TITLE_MODEL:
      SUMMARY_MODEL:
      SYSTEM_PROMPT:
      TURNWIRE_CONFIG:
      HISTORY_MAX_TOKENS:
      DOCUMENT_MAX_TOKENS:
      HISTORY_MAX_MESSAGES:
      WORKER_CONCURRENCY:
      LEASE_MS:
      MAX_TAKEOVERS:
      MAX_REPLY_CHARS:

  # No port is published: only the other services reach it.
  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    volumes:
      - redis-data:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      timeout: 5s
      start_period: 60s

volumes:
  redis-data:
