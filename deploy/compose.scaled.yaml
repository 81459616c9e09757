# nginx, two instances, two workers, PostgreSQL and Redis. See docs/deploy.md.
name: coupling-sizer-scaled

x-sizer: &sizer
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  environment:
    COUPLING_SIZER_API_KEYS: ${COUPLING_SIZER_API_KEYS:?}
    COUPLING_SIZER_LINK_SECRET: ${COUPLING_SIZER_LINK_SECRET:?}
    COUPLING_SIZER_PUBLIC_URL: ${COUPLING_SIZER_PUBLIC_URL:?}
    COUPLING_SIZER_RATE_LIMIT: ${COUPLING_SIZER_RATE_LIMIT:-}
    COUPLING_SIZER_LOG_LEVEL: ${COUPLING_SIZER_LOG_LEVEL:-}
    COUPLING_SIZER_CONFIG: /etc/coupling-sizer/connectors.toml
    COUPLING_SIZER_TRUSTED_PROXIES: 172.29.81.10
    COUPLING_SIZER_DATABASE_URL: postgresql://sizer:${POSTGRES_PASSWORD:?}@postgres:5432/sizer
    COUPLING_SIZER_REDIS_URL: redis://:${REDIS_PASSWORD:?}@redis:6379/0
    BROKER_URL: redis://:${REDIS_PASSWORD:?}@redis:6379/1
    # One line for each "env:NAME" of the connectors.
    HOOK_SECRET: ${HOOK_SECRET:?}
  volumes:
    - ${CONNECTORS_FILE:-./connectors.scaled.example.toml}:/etc/coupling-sizer/connectors.toml:ro
  depends_on:
    postgres: {condition: service_healthy}
    redis: {condition: service_healthy}
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  restart: unless-stopped
  stop_grace_period: 40s # work in hand gets 30 s

services:
  nginx:
    image: nginx:1.28-alpine
    volumes:
      - ./nginx.conf:/etc/nginx/conf.d/default.conf:ro
    ports:
      - 127.0.0.1:8080:8080 # plain HTTP; publish 443 once nginx.conf has a certificate
    networks:
      default: {ipv4_address: 172.29.81.10}
    depends_on:
      sizer-1: {condition: service_healthy}
      sizer-2: {condition: service_healthy}
    healthcheck:
      test: [CMD, wget, -q, -Y, "off", -O, /dev/null, "http://127.0.0.1:8080/healthz"]
      interval: 10s
    restart: unless-stopped
    stop_grace_period: 40s

  # nginx looks these names up once, so a new container must keep the old one's address.
  # Their health check is the image's.
  sizer-1:
    <<: *sizer
    networks:
      default: {ipv4_address: 172.29.81.11}

  sizer-2:
    <<: *sizer
    networks:
      default: {ipv4_address: 172.29.81.12}

  worker:
    <<: *sizer
    command: [coupling-sizer, worker]
    healthcheck:
      disable: true # it has no port; watch the age of the queue in /metrics
    deploy:
      replicas: 2

  postgres:
    image: postgres:17-alpine
    environment:
      POSTGRES_USER: sizer
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, since the first start runs a temporary server on the socket alone.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, sizer]
      interval: 5s
      start_period: 30s
    restart: unless-stopped
    stop_grace_period: 40s

  redis:
    image: redis:7.4-alpine
    # Nothing is saved: the sweep sends lost jobs again from PostgreSQL.
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?}
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 5s
    restart: unless-stopped

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.81.0/24
          ip_range: 172.29.81.128/25 # keeps the fixed addresses free
          gateway: 172.29.81.1

volumes:
  postgres:
