# docker compose up -d --build            the bot and Redis, also after an upgrade
# docker compose logs bot                 shows the invite link
# docker compose up -d --scale worker=2   with workers too; set PNW_QUEUE=bullmq in .env
x-pnw: &pnw
  build: .
  env_file: .env
  restart: unless-stopped
  depends_on: [redis]

# The Redis below, unless .env names another. In a container, localhost is the container itself.
x-environment: &environment
  REDIS_URL: ${REDIS_URL:-redis://redis:6379}

services:
  bot:
    <<: *pnw
    environment: *environment

  worker:
    <<: *pnw
    command: [worker]
    environment:
      <<: *environment
      DISCORD_TOKEN: ""
    deploy:
      replicas: 0

  redis:
    image: redis:7-alpine
    # Scores live here, so each write reaches the disk before it is confirmed, and nothing is evicted.
    command: [redis-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
    restart: unless-stopped
    volumes: [redis-data:/data]

volumes:
  redis-data:
