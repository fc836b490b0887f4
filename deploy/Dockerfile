# Untested: see docs/deploy.md. Build it from the repository's root.
FROM python:3.12-slim AS build
COPY . /source
# The build fetches its own Node, for the scripts and styles.
RUN python -m venv /opt/lantai \
 && /opt/lantai/bin/pip install --no-cache-dir --no-deps --require-hashes -r /source/requirements/run.txt \
 && /opt/lantai/bin/pip install --no-cache-dir --no-deps /source

FROM python:3.12-slim
COPY --from=build /opt/lantai /opt/lantai
RUN useradd --create-home lantai
USER lantai
WORKDIR /home/lantai
ENV PATH=/opt/lantai/bin:$PATH
EXPOSE 8000
ENTRYPOINT ["lantai"]
CMD ["serve", "--host", "0.0.0.0"]
