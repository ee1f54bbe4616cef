FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1
WORKDIR /srv/shelfsync

# Dependencies first, so that a change to the code does not install them again.
ARG REQUIREMENTS=requirements.txt
COPY requirements.txt requirements-dev.txt ./
RUN pip install --no-cache-dir --require-hashes -r "$REQUIREMENTS"

COPY pyproject.toml README.md ./
COPY app app
COPY workers workers
COPY migrations migrations
COPY devstack devstack
RUN pip install --no-cache-dir --no-deps . \
    && useradd --uid 10001 --create-home shelfsync

USER 10001
ENV PORT=8000
EXPOSE 8000
CMD ["shelfsync", "web"]
