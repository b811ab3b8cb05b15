# Two replicas on one PostgreSQL database, behind nginx. docs/deployment.md says how to start it.
name: diesis

x-replica: &replica
  build: ..
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    DIESIS_DATABASE_URL: postgres://diesis@postgres/diesis
    PGPASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    DIESIS_API_KEYS: ${DIESIS_API_KEYS:?give at least one TENANT:KEY}
  depends_on:
    postgres:
      condition: service_healthy

services:
  replica-1: *replica
  replica-2: *replica

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: diesis
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U diesis
      interval: 2s
      retries: 30

  proxy:
    image: nginx:stable
    restart: unless-stopped
    ports:
      - 127.0.0.1:7420:8080
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
    # nginx looks up the replicas' addresses only as it starts.
    depends_on:
      replica-1:
        condition: service_healthy
        restart: true
      replica-2:
        condition: service_healthy
        restart: true

volumes:
  database:
