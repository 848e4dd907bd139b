"""An area of the product adds itself to the walks with one module here.

`TABLE` is laid out as in `rules.py`. `fill(text, things)` makes what its routes show, with `text` in every
name, and returns each route's arguments. `things` has `admin`, the gauges `worn` (blocked), `issued` and
`spare` (lost), the record `failed` and the equipment `blocks`. `PRINTING` names its routes that give a PDF.
"""

import pkgutil
from importlib import import_module


def areas():
    return [import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
