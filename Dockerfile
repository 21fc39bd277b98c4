ARG BASE=python:3.11.14-slim-bookworm
FROM ${BASE}

# A process numbered 1 ignores signals until it has handlers, and inherits every orphan.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends tini \
    && rm -rf /var/lib/apt/lists/* \
    && groupadd --gid 10001 lab \
    && useradd --uid 10001 --gid lab --no-create-home --shell /usr/sbin/nologin lab \
    && install --directory --mode 1777 /cache

ENV PATH=/opt/venv/bin:$PATH \
    PYTHONUNBUFFERED=1

# Bytecode is made here, since it cannot be written later, and is not tied to the files' times,
# which layers round.
COPY constraints.txt /opt/source/
RUN python3 -m venv /opt/venv \
    && pip install --no-cache-dir --no-compile --no-deps --only-binary :all: \
        --requirement /opt/source/constraints.txt \
    && find /opt/venv/lib/*/site-packages/numba /opt/venv/lib/*/site-packages/pandas \
        /opt/venv/lib/*/site-packages/scipy -type d -name tests -prune -exec rm -r {} + \
    && python -m compileall -q -f --invalidation-mode unchecked-hash /opt/venv/lib

# A dependency that constraints.txt lacks fails the build. `pip check` overlooks extras.
COPY . /opt/source/
RUN pip install --no-cache-dir --no-compile --no-deps --no-build-isolation /opt/source \
    && pip check \
    && python -c "import celery, kombu.transport.redis, redis, flask_compress" \
    && rm -r /opt/source \
    && python -m compileall -q --invalidation-mode unchecked-hash \
        /opt/venv/lib/*/site-packages/inventory_* \
    && INVENTORY_LAB_CACHE=/opt/built python -m inventory_dashboard.warm \
    && chmod -R a+rX /opt/built

ENV INVENTORY_LAB_HOST=0.0.0.0 \
    INVENTORY_LAB_CACHE=/cache
USER 10001:10001
VOLUME /cache
EXPOSE 8050

# The start period leaves time to compile for another processor.
HEALTHCHECK --interval=10s --timeout=5s --start-period=5m \
    CMD ["python", "-m", "inventory_dashboard.container.health"]

# 143 is a SIGTERM that came while Python was still loading, which is a clean stop too.
ENTRYPOINT ["tini", "-e", "143", "--", "python", "-m", "inventory_dashboard.container.start"]
CMD ["serve"]
