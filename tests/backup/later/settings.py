"""The product with the invented app, at the release that LATER_RELEASE names."""

import os

from gaugetrack.settings import *  # noqa: F403
from gaugetrack.settings import INSTALLED_APPS

INSTALLED_APPS = [*INSTALLED_APPS, "tests.backup.later"]
MIGRATION_MODULES = {"later": f"tests.backup.later.{os.environ['LATER_RELEASE']}"}
