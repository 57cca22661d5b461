# `make image` builds this, in a folder with the static binary and an empty data/.
FROM scratch
COPY atoll /atoll
COPY LICENSE /LICENSE
# A new volume takes its owner from here.
COPY --chown=65532:65532 data /data
USER 65532:65532
WORKDIR /data
EXPOSE 7420 7421 7421/udp 7422
ENTRYPOINT ["/atoll"]
