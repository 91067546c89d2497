# Postgres, one web process and two workers. This has never been run; docs/installing.md says how to start it.
name: casework

x-settings: &settings
  DATABASE_URL: postgres://casework:${POSTGRES_PASSWORD:?set it in .env}@postgres/casework
  CASEWORK_SECRET: ${CASEWORK_SECRET:?set it in .env}
  CASEWORK_METRICS_KEY: ${CASEWORK_METRICS_KEY:?set it in .env}
  CASEWORK_URL: ${CASEWORK_URL:-http://localhost:3000}
  HOST: 0.0.0.0
  PORT: 3000

x-casework: &casework
  build: .
  restart: unless-stopped
  # A worker waits up to 25 seconds for the replies to its writes. Docker's default would kill it after 10.
  stop_grace_period: 60s
  env_file:
    - path: .env
      required: false
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:17-bookworm
    restart: unless-stopped
    stop_grace_period: 60s
    shm_size: 256mb
    environment:
      POSTGRES_USER: casework
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the server that sets up a new database answers on the socket and then stops.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=casework]
      interval: 5s
      start_period: 60s

  web:
    <<: *casework
    command: [web]
    environment: *settings
    ports:
      # This machine only, since whoever signs up first becomes the admin.
      - 127.0.0.1:3000:3000

  worker:
    <<: *casework
    command: [worker]
    environment:
      <<: *settings
      CASEWORK_METRICS_PORT: 9464
    deploy:
      replicas: 2
    healthcheck:
      # A worker serves nothing but its metrics.
      test:
        - CMD
        - node
        - -e
        - >-
          fetch("http://127.0.0.1:9464/api/metrics", { headers: { authorization: "Bearer " + process.env.CASEWORK_METRICS_KEY } })
          .then(({ ok }) => process.exit(ok ? 0 : 1))

volumes:
  postgres:
