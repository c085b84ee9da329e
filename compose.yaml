# A server, Redis and two workers on one machine. See docs/docker.md.
# Add `-f compose.nvidia.yaml` to give them NVIDIA cards; without it they render in software.
name: pellucid

x-pellucid: &pellucid
  build: .
  init: true
  restart: unless-stopped
  # Time to finish the frame under way.
  stop_grace_period: 1m

services:
  server:
    <<: *pellucid
    environment:
      PELLUCID_TOKEN: ${PELLUCID_TOKEN:?set PELLUCID_TOKEN to a long secret}
      PELLUCID_REDIS: redis://redis:6379
    # On loopback, for a TLS proxy to serve.
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["data:/data"]
    depends_on: [redis]
    healthcheck:
      test:
        - CMD
        - node
        - -e
        - "fetch('http://127.0.0.1:8080/readyz').then(({ ok }) => process.exit(ok ? 0 : 1))"
      start_period: 2m

  worker:
    <<: *pellucid
    command: worker
    environment:
      PELLUCID_TOKEN: ${PELLUCID_WORKER_KEY:-${PELLUCID_TOKEN}}
      PELLUCID_REDIS: redis://redis:6379
      PELLUCID_SERVER: http://server:8080
    depends_on:
      server: { condition: service_healthy }
    deploy:
      replicas: 2

  # It holds only the queue, which the server can make again, so nothing is saved.
  redis:
    image: redis:7-bookworm
    command: ["redis-server", "--save", "", "--maxmemory-policy", "noeviction"]
    restart: unless-stopped

volumes:
  data:
