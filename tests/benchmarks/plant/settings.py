from gaugetrack.settings import *  # noqa: F403

ROOT_URLCONF = "tests.benchmarks.plant.baseline"
