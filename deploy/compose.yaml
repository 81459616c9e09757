# One machine, with the deliveries in SQLite on a volume. See docs/deploy.md.
name: coupling-sizer

services:
  sizer:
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
      # A proxy on the host arrives from the gateway.
      COUPLING_SIZER_TRUSTED_PROXIES: 172.29.80.1
      # One line for each "env:NAME" of the connectors.
      HOOK_SECRET: ${HOOK_SECRET:?}
    volumes:
      - ${CONNECTORS_FILE:-./connectors.example.toml}:/etc/coupling-sizer/connectors.toml:ro
      - deliveries:/var/lib/coupling-sizer
    ports:
      - 127.0.0.1:8000:8000 # plain HTTP, so only for a proxy with TLS on this machine
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    restart: unless-stopped
    stop_grace_period: 40s # work in hand gets 30 s

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.80.0/24
          gateway: 172.29.80.1

volumes:
  deliveries:
