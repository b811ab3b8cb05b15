# docker build -t diesis .                  Node alone
# docker build -t diesis --target sdk .     with the .NET SDK and bubblewrap beside it; see docs/sandbox.md

FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm pack --pack-destination /tmp \
 && mkdir /app \
 && tar -xzf /tmp/diesis-*.tgz -C /app --strip-components 1 \
 && cp package-lock.json /app \
 && npm ci --prefix /app --omit dev --ignore-scripts

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS dotnet

FROM dotnet AS sdk
RUN apt-get update && apt-get install -y --no-install-recommends bubblewrap && rm -r /var/lib/apt/lists/*
COPY --from=build /usr/local/bin/node /usr/local/bin/node
COPY --from=build /app /app
RUN ln -s /app/dist/diesis.cjs /usr/local/bin/diesis && install -d -o app -g app /data
USER app
ENV DIESIS_HOST=0.0.0.0 DIESIS_PORT=7420 DIESIS_DATA=/data DOTNET_CLI_TELEMETRY_OPTOUT=1
VOLUME /data
EXPOSE 7420
HEALTHCHECK --start-period=10s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.DIESIS_PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["diesis"]
CMD ["serve"]

FROM node:22-bookworm-slim AS slim
COPY --from=build /app /app
# What hover says about the class library and ASP.NET Core.
COPY --from=dotnet /usr/share/dotnet/packs/Microsoft.*.App.Ref/10.*/ref/net10.0/*.xml /app/catalogue/documentation/
RUN ln -s /app/dist/diesis.cjs /usr/local/bin/diesis && install -d -o node -g node /data
USER node
ENV DIESIS_HOST=0.0.0.0 DIESIS_PORT=7420 DIESIS_DATA=/data
VOLUME /data
EXPOSE 7420
HEALTHCHECK --start-period=10s CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.DIESIS_PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["diesis"]
CMD ["serve"]
