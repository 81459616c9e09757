# From the repository's root: docker build -f deploy/Dockerfile -t coupling-sizer .
FROM python:3.11-slim-bookworm AS build
WORKDIR /src
COPY pyproject.toml README.md ./
COPY catalog catalog
COPY service service
RUN python -m venv /opt/coupling-sizer \
    && /opt/coupling-sizer/bin/pip install --no-cache-dir ".[cluster]"

FROM python:3.11-slim-bookworm
# A new volume takes its owner from this folder.
RUN useradd --uid 10001 --user-group --no-create-home --shell /usr/sbin/nologin coupling-sizer \
    && install -d -o 10001 -g coupling-sizer -m 700 /var/lib/coupling-sizer
COPY --from=build /opt/coupling-sizer /opt/coupling-sizer
ENV PATH=/opt/coupling-sizer/bin:$PATH
ENV COUPLING_SIZER_DATABASE_URL=sqlite:////var/lib/coupling-sizer/deliveries.sqlite3
USER 10001
VOLUME /var/lib/coupling-sizer
EXPOSE 8000
# http.client, because urllib would send this through HTTP_PROXY.
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000, timeout=4); c.request('GET', '/readyz'); raise SystemExit(c.getresponse().status != 200)"]
# No shell in between, so SIGTERM reaches the service.
CMD ["coupling-sizer", "serve", "--host", "0.0.0.0", "--port", "8000"]
