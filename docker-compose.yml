# Plant mode. Copy .env.example to .env, fill it in, and run: docker compose up --detach --build
name: gaugetrack

# One environment for all three, so that they agree on the key, the database and what today is.
x-gaugetrack: &gaugetrack
  build: .
  init: true
  restart: unless-stopped
  environment:
    GAUGETRACK_SECRET_KEY: ${GAUGETRACK_SECRET_KEY:?Set it in .env}
    GAUGETRACK_TIME_ZONE: ${GAUGETRACK_TIME_ZONE:?Set it in .env}
    GAUGETRACK_ALLOWED_HOSTS: ${GAUGETRACK_ALLOWED_HOSTS:-}
    GAUGETRACK_URL: ${GAUGETRACK_URL:-}
    GAUGETRACK_TLS_PROXY: ${GAUGETRACK_TLS_PROXY:-}
    DATABASE_URL: postgres://gaugetrack@database:5432/gaugetrack
    # Apart from the URL, so that it needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    REDIS_URL: redis://redis:6379/0
    EMAIL_URL: ${EMAIL_URL:-}
    EMAIL_FROM: ${EMAIL_FROM:-}
  volumes:
    - data:/data
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: &logging
    driver: local

x-checks: &checks
  interval: 30s
  timeout: 20s
  retries: 3
  start_period: 2m

services:
  web:
    <<: *gaugetrack
    command: [gaugetrack, serve, --host, 0.0.0.0, --port, "8000"]
    ports:
      - "${GAUGETRACK_PORT:-8000}:8000"
    # Not on Redis: records are saved without it.
    depends_on:
      database: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test: [CMD, gaugetrack, health, web, --port, "8000"]

  worker:
    <<: *gaugetrack
    command: [gaugetrack, worker]
    # Long enough to finish the message in hand.
    stop_grace_period: 1m
    depends_on: &after-servers
      database: {condition: service_healthy}
      redis: {condition: service_healthy}
    healthcheck:
      <<: *checks
      test: [CMD, gaugetrack, health, worker]

  beat:
    <<: *gaugetrack
    command: [gaugetrack, beat]
    depends_on: *after-servers
    healthcheck:
      <<: *checks
      test: [CMD, gaugetrack, health, beat]

  database:
    image: postgres:15
    command: [postgres, -c, max_connections=200]
    restart: unless-stopped
    environment:
      POSTGRES_USER: gaugetrack
      POSTGRES_DB: gaugetrack
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    shm_size: 256mb
    logging: *logging
    healthcheck:
      <<: *checks
      # Over TCP: while the image sets a new database up, only the socket answers.
      test: [CMD, pg_isready, --host, 127.0.0.1, --port, "5432", --username, gaugetrack]
      interval: 5s

  redis:
    image: redis:7.2
    # It carries only wake-ups, so it keeps nothing on disk.
    command: [redis-server, --port, "6379", --save, "", --appendonly, "no"]
    restart: unless-stopped
    logging: *logging
    healthcheck:
      <<: *checks
      test: [CMD, redis-cli, -p, "6379", ping]
      interval: 5s

volumes:
  data:
  database:
