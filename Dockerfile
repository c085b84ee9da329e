# Pellucid on Debian 13, with Node and the drivers from Debian. See docs/docker.md.
FROM debian:trixie-slim AS build
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates nodejs npm
WORKDIR /src
COPY . .
RUN npm pack \
  && npm install --global --prefix /opt/pellucid --ignore-scripts ./pellucid-*.tgz

FROM debian:trixie-slim
# NVIDIA's driver, which its container toolkit brings, needs libvulkan1, libxext6 and libegl1.
# Mesa's drivers are for AMD and Intel cards, and for rendering in software.
RUN apt-get update \
  && apt-get install -y --no-install-recommends ca-certificates nodejs \
    libvulkan1 libxext6 libegl1 mesa-vulkan-drivers libegl-mesa0 libgl1-mesa-dri \
  && rm -rf /var/lib/apt/lists/* \
  && useradd --uid 1000 --create-home pellucid \
  && install -d -o pellucid -g pellucid /data
COPY --from=build /opt/pellucid /opt/pellucid
ENV PATH=/opt/pellucid/bin:$PATH
ENV PELLUCID_HOST=0.0.0.0 PELLUCID_DATA=/data PELLUCID_CACHE=/data/worker-cache
# Without `graphics`, the toolkit leaves the Vulkan driver out.
ENV NVIDIA_DRIVER_CAPABILITIES=graphics,utility
USER pellucid
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["pellucid"]
CMD ["serve"]
