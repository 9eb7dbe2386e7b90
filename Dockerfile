FROM node:24-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc tsconfig.json ./
COPY scripts/build.js scripts/
COPY src src
COPY commands commands
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:24-slim
WORKDIR /app
ENV NODE_ENV=production PNW_DATA_DIR=/data PNW_HTTP_HOST=0.0.0.0 PNW_HTTP_PORT=8080
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
RUN mkdir /data && chown node:node /data
USER node
VOLUME /data
EXPOSE 8080
# An empty PNW_HTTP_PORT turns /healthz off, which leaves nothing to check.
HEALTHCHECK --start-period=60s CMD ["node", "-e", "const port = process.env.PNW_HTTP_PORT?.match(/[0-9]+/); if (port) fetch(`http://127.0.0.1:${port}/healthz`).then((r) => process.exit(r.ok ? 0 : 1), () => process.exit(1))"]
# No shell and no npm in between, so SIGTERM reaches the bot.
ENTRYPOINT ["node", "dist/src/main.js"]
CMD ["bot"]
