# To try it with no Stripe key and no settings:
#   docker compose up --build sandbox
# For Stripe itself, copy .env.example to .env, fill in its first section and POSTGRES_PASSWORD, then:
#   docker compose up --build
name: shelfsync

x-app: &app
  build: .
  init: true
  restart: unless-stopped
  # Optional settings pass through from here.
  env_file:
    - path: .env
      required: false
  # Compose would demand these of the sandbox too, so each process names any that it lacks.
  environment:
    DATABASE_URL: &database postgresql://shelfsync:${POSTGRES_PASSWORD:-}@postgres:5432/shelfsync
    REDIS_URL: redis://redis:6379/0
    PORT: "8000"
    SECRET_KEY: ${SECRET_KEY:-}
    SHELFSYNC_ADMIN_KEY: ${SHELFSYNC_ADMIN_KEY:-}
    STRIPE_SECRET_KEY: ${STRIPE_SECRET_KEY:-}
    STRIPE_WEBHOOK_SECRET: ${STRIPE_WEBHOOK_SECRET:-}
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
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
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

  # `shelfsync up`, with servers of its own. It prints a link into a demo shop.
  sandbox:
    profiles: [sandbox]
    build:
      context: .
      args:
        REQUIREMENTS: requirements-dev.txt
    init: true
    command: ["shelfsync", "up", "--data-dir", "/home/shelfsync/data"]
    # The sandbox listens on loopback only, and the browser visits its Checkout pages.
    network_mode: host
    stop_grace_period: 30s
    volumes:
      - sandbox:/home/shelfsync
    healthcheck:
      <<: *app-check
      test: ["CMD", "shelfsync", "--env-file", "/home/shelfsync/data/env", "beat", "--check"]

volumes:
  postgres:
  sandbox:
