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
    GAUGETRACK_LANGUAGE: ${GAUGETRACK_LANGUAGE:-}
    GAUGETRACK_ALLOWED_HOSTS: ${GAUGETRACK_ALLOWED_HOSTS:-}
    GAUGETRACK_URL: ${GAUGETRACK_URL:-}
    GAUGETRACK_TLS_PROXY: ${GAUGETRACK_TLS_PROXY:-}
    GAUGETRACK_COOKIE_PREFIX: ${GAUGETRACK_COOKIE_PREFIX:-}
    GAUGETRACK_DEBUG: ${GAUGETRACK_DEBUG:-}
    DATABASE_URL: ${DATABASE_URL:-postgres://gaugetrack@database:5432/gaugetrack}
    # Apart from the URL, so that it needs no escaping.
    PGPASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    REDIS_URL: ${REDIS_URL:-redis://redis:6379/0}
    EMAIL_URL: ${EMAIL_URL:-}
    EMAIL_FROM: ${EMAIL_FROM:-}
    GAUGETRACK_OIDC_ISSUER: ${GAUGETRACK_OIDC_ISSUER:-}
    GAUGETRACK_OIDC_CLIENT_ID: ${GAUGETRACK_OIDC_CLIENT_ID:-}
    GAUGETRACK_OIDC_CLIENT_SECRET: ${GAUGETRACK_OIDC_CLIENT_SECRET:-}
    GAUGETRACK_OIDC_ROLES: ${GAUGETRACK_OIDC_ROLES:-}
    GAUGETRACK_OIDC_GROUPS_CLAIM: ${GAUGETRACK_OIDC_GROUPS_CLAIM:-}
    GAUGETRACK_OIDC_SCOPES: ${GAUGETRACK_OIDC_SCOPES:-}
    # In .env these name folders and files of the host. Here they name the places where those are mounted.
    GAUGETRACK_DATA_DIR: /data
    GAUGETRACK_BACKUP_DIR: /backups
    GAUGETRACK_CA_FILE: ${GAUGETRACK_CA_FILE:+/etc/gaugetrack/ca.pem}
    SSL_CERT_FILE: ${SSL_CERT_FILE:+/etc/gaugetrack/ssl-cert.pem}
  volumes:
    - ${GAUGETRACK_DATA_DIR:-data}:/data
    - ${GAUGETRACK_BACKUP_DIR:-backups}:/backups
    # A mount cannot be left out, so /dev/null stands in for a file that is not named.
    - &file
      type: bind
      source: ${GAUGETRACK_CA_FILE:-/dev/null}
      target: /etc/gaugetrack/ca.pem
      read_only: true
      bind: {create_host_path: false}
    - <<: *file
      source: ${SSL_CERT_FILE:-/dev/null}
      target: /etc/gaugetrack/ssl-cert.pem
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
  backups:
  data:
  database:
