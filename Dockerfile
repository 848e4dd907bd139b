FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 \
    PIP_NO_CACHE_DIR=1 \
    PIP_DISABLE_PIP_VERSION_CHECK=1 \
    GAUGETRACK_DATA_DIR=/data

# Dependencies first, so that a change of code does not fetch them again.
COPY requirements.txt /src/
RUN pip install --requirement /src/requirements.txt

COPY . /src
RUN pip install --no-deps /src && rm -r /src \
    && useradd --uid 10001 --create-home gaugetrack \
    && install --directory --owner gaugetrack --mode 700 /data

USER 10001
WORKDIR /data
EXPOSE 8000
CMD ["gaugetrack", "serve", "--host", "0.0.0.0", "--port", "8000"]
