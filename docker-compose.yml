# Copy .env.example to .env, fill in its first section and POSTGRES_PASSWORD, then:
#   docker compose up --build
name: shelfsync

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  # Optional settings pass through from here.
  env_file: .env
  environment:
    DATABASE_URL: &database postgresql://shelfsync:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/shelfsync
    REDIS_URL: redis://redis:6379/0
    PORT: "8000"
    SECRET_KEY: ${SECRET_KEY:?set it in .env}
    SHELFSYNC_ADMIN_KEY: ${SHELFSYNC_ADMIN_KEY:?set it in .env}
    STRIPE_SECRET_KEY: ${STRIPE_SECRET_KEY:?set it in .env}
    STRIPE_WEBHOOK_SECRET: ${STRIPE_WEBHOOK_SECRET:?set it in .env}
  depends_on:
    migrate:
      condition: service_completed_successfully
    redis:
      condition: service_healthy

x-app-check: &app-check
  interval: 30s
  timeout: 15s
  start_period: 30s
  retries: 3

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    command: ["postgres", "-c", "max_connections=200"]
    environment:
      POSTGRES_USER: shelfsync
      POSTGRES_DB: shelfsync
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP: while the image initialises, a temporary server answers on the socket only.
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "shelfsync"]
      interval: 3s
      timeout: 3s
      retries: 20

  redis:
    image: redis:7-alpine
    restart: unless-stopped
    # Postgres records all pending work, so Redis needs no disk.
    command: ["redis-server", "--save", "", "--appendonly", "no"]
    healthcheck:
      test: ["CMD", "redis-cli", "ping"]
      interval: 3s
      timeout: 3s
      retries: 20

  migrate:
    build: .
    command: ["shelfsync", "migrate"]
    environment:
      DATABASE_URL: *database
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *app
    command: ["shelfsync", "web"]
    ports:
      # Loopback only: put a proxy that terminates TLS in front.
      - "127.0.0.1:${PORT:-8000}:8000"
    healthcheck:
      <<: *app-check
      test:
        - CMD
        - python
        - -c
        - import os, urllib.request as web; web.urlopen('http://127.0.0.1:' + os.environ['PORT'] + '/readyz', timeout=10)

  worker:
    <<: *app
    command: ["shelfsync", "worker"]
    stop_grace_period: 30s
    healthcheck:
      <<: *app-check
      test: ["CMD", "shelfsync", "worker", "--check"]

  beat:
    <<: *app
    command: ["shelfsync", "beat"]
    healthcheck:
      <<: *app-check
      test: ["CMD", "shelfsync", "beat", "--check"]

volumes:
  postgres:
