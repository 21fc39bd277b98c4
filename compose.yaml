# Web servers and workers that share a Redis. docs/docker.md says how to run and scale them.
name: inventory-lab

x-locked-down: &locked-down
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped

x-lab: &lab
  <<: *locked-down
  build: .
  volumes: ["cache:/cache"]
  depends_on:
    redis:
      condition: service_healthy
  environment:
    INVENTORY_LAB_REDIS_URL: "redis://:${REDIS_PASSWORD:?set it to letters and digits, such as the output of openssl rand -hex 24}@redis:6379/0"
    # These are passed on if they are set.
    INVENTORY_LAB_PASSWORD:
    INVENTORY_LAB_PREFIX:
    INVENTORY_LAB_EMBED:
    INVENTORY_LAB_LESSONS:
    INVENTORY_LAB_WORKERS:
    INVENTORY_LAB_QUEUE:
    INVENTORY_LAB_QUICK_SECONDS:
    INVENTORY_LAB_LONG_SECONDS:

services:
  web:
    <<: *lab
    command: [serve]
    # Several web servers need a range here, such as 127.0.0.1:8050-8059.
    ports: ["${WEB_ADDRESS:-127.0.0.1:8050}:8050"]

  worker:
    <<: *lab
    command: [worker]
    # A worker serves no HTTP. The web servers' check fails when a lane has no worker.
    healthcheck:
      disable: true

  redis:
    <<: *locked-down
    image: redis:7.4-alpine
    user: redis
    environment:
      REDISCLI_AUTH: &password "${REDIS_PASSWORD:?set it to letters and digits, such as the output of openssl rand -hex 24}"
    # Uploads pass through Redis, so it writes nothing to disk. Only keys that expire are evicted.
    command:
      - redis-server
      - --requirepass
      - *password
      - --save
      - ""
      - --appendonly
      - "no"
      - --maxmemory
      - ${REDIS_MEMORY:-512mb}
      - --maxmemory-policy
      - volatile-lru
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
      timeout: 3s

volumes:
  cache:
