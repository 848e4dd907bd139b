FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 \
    PIP_NO_CACHE_DIR=1 \
    PIP_DISABLE_PIP_VERSION_CHECK=1 \
    GAUGETRACK_DATA_DIR=/data

# Dependencies first, so that a change of code does not fetch them again.
# They include the optional sign-in by OpenID Connect, which cannot be added to a container later.
COPY requirements-oidc.txt /src/
RUN pip install --requirement /src/requirements-oidc.txt

COPY . /src
# A new volume takes the owner of the folder that it is mounted on.
RUN pip install --no-deps /src && rm -r /src \
    && useradd --uid 10001 --create-home gaugetrack \
    && install --directory --owner gaugetrack --mode 700 /data /backups

USER 10001
WORKDIR /data
EXPOSE 8000
CMD ["gaugetrack", "serve", "--host", "0.0.0.0", "--port", "8000"]
