# Untested as a whole: see docs/deploy.md, which also says what goes in .env.
name: lantai

x-part: &part
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  stop_grace_period: 60s # a host writes a snapshot of each of its sessions
  depends_on:
    postgresql: { condition: service_healthy }
    redis: { condition: service_started }
  environment:
    DATABASE_URL: postgres://lantai:${POSTGRES_PASSWORD:?}@postgresql:5432/lantai
    REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis:6379/0
    LANTAI_SECRET_KEY: ${LANTAI_SECRET_KEY:?}
    LANTAI_ALLOWED_HOSTS: ${LANTAI_DOMAIN:?},127.0.0.1
    LANTAI_TRUSTED_PROXIES: 172.30.0.2

services:
  web:
    <<: *part
    command: web --host 0.0.0.0 --port 8000 --metrics 0.0.0.0:9100
    deploy: { replicas: 2 }
    healthcheck:
      test:
        - CMD
        - python
        - -c
        - from urllib.request import urlopen; urlopen("http://127.0.0.1:8000/healthz")
  host:
    <<: *part
    command: host --metrics 0.0.0.0:9100
    deploy: { replicas: 2 }
  worker:
    <<: *part
    command: worker --metrics 0.0.0.0:9100
    deploy: { replicas: 2 }
  beat:
    <<: *part
    command: beat --metrics 0.0.0.0:9100

  proxy:
    image: caddy:2
    restart: unless-stopped
    ports: ["80:80", "443:443"]
    environment:
      LANTAI_DOMAIN: ${LANTAI_DOMAIN:?}
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro", "certificates:/data"]
    networks:
      default: { ipv4_address: 172.30.0.2 }
  postgresql:
    image: postgres:15
    command: -c max_connections=200
    shm_size: 256mb # Docker's 64 MB is too little for parallel queries
    restart: unless-stopped
    environment:
      POSTGRES_USER: lantai
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: pg_isready -h 127.0.0.1 -U lantai
      interval: 2s
      retries: 30
  redis:
    image: redis:7
    command: ["redis-server", "--save", "", "--requirepass", "${REDIS_PASSWORD:?}"]
    restart: unless-stopped

networks:
  default:
    ipam:
      config: [{ subnet: 172.30.0.0/24, ip_range: 172.30.0.128/25 }]

volumes:
  certificates:
  database:
