# Adds PostgreSQL, so that idle conversations leave Redis. See docs/archive.md.
#
# docker compose -f docker-compose.yml -f docker-compose.postgres.yml up --build

x-database: &database
  DATABASE_URL: postgres://turnwire:${POSTGRES_PASSWORD:-turnwire}@postgres:5432/turnwire

x-archiving: &archiving
  environment: *database
  depends_on:
    migrate:
      condition: service_completed_successfully

services:
  gateway: *archiving
  worker: *archiving

  # Creates or updates the tables, and ends.
  migrate:
    build: .
    command: [turnwire, migrate]
    read_only: true
    cap_drop: [ALL]
    environment:
      <<: *database
      REDIS_URL: redis://redis:6379
    depends_on:
      redis:
        condition: service_healthy
      postgres:
        condition: service_healthy

  # No port is published: only the other services reach it.
  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: turnwire
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-turnwire}
    volumes:
      - postgres-data:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new volume listens only on its Unix socket.
      test: [CMD, pg_isready, -q, -h, 127.0.0.1, -U, turnwire]
      interval: 2s
      timeout: 5s
      start_period: 60s

volumes:
  postgres-data:
