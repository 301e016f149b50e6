# Debian, because fs-native-extensions has no build for Alpine's musl.
FROM node:26.13.1-trixie-slim AS base
WORKDIR /app

FROM base AS build
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM base AS runtime
# Covers need these only for scripts other than Latin, Greek and Cyrillic. Set FONTS to nothing for a smaller image.
ARG FONTS="fonts-noto-core fonts-noto-cjk"
RUN apt-get update \
  && apt-get install --yes --no-install-recommends fontconfig $FONTS \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o node -g node /data
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist

ENV NODE_ENV=production HOST=0.0.0.0 PORT=3000 DATA_DIR=/data
# The image's `node` user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 3000
# Failure is the default, because a fetch whose connection is dropped can end without an answer or an error.
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s \
  CMD ["node", "-e", "process.exitCode = 1; fetch('http://127.0.0.1:' + (process.env.PORT || 3000) + '/ready').then((reply) => process.exit(reply.ok ? 0 : 1))"]
CMD ["node", "dist/server/cli.js", "serve"]
