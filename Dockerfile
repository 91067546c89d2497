# This image has never been built or run. docs/installing.md says what has been checked.
ARG NODE_VERSION=20

FROM node:${NODE_VERSION}-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm pack --loglevel=warn && mkdir /app && tar -xzf casework-*.tgz -C /app --strip-components=1
WORKDIR /app
# The optional packages are the npm copies of Postgres and Chromium, and tools that only the build needs.
RUN cp /source/package-lock.json . && npm ci --omit=dev --omit=optional --ignore-scripts --no-audit --no-fund

FROM node:${NODE_VERSION}-bookworm-slim
# Postgres is named by its major version, because a data folder opens only with the one that made it.
RUN apt-get update \
  && apt-get install -y --no-install-recommends \
    ca-certificates chromium-headless-shell fonts-liberation postgresql-15 tini \
  && rm -rf /var/lib/apt/lists/* /var/lib/postgresql/15 \
  && install -d -o node -g node -m 700 /data
COPY --from=build /app /app
RUN ln -s /app/bin/casework.js /usr/local/bin/casework

ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 CASEWORK_DATA_DIR=/data
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
# tini collects the processes that Chromium leaves behind.
ENTRYPOINT ["tini", "--", "casework"]
CMD ["start"]
