"""Each line of `released_names.txt` is a module and the functions and classes that a release had in it."""

from importlib import import_module
from pathlib import Path


def test_what_a_release_offered_still_imports():
    lines = Path(__file__).with_name("released_names.txt").read_text(encoding="utf-8").splitlines()
    offered = [(module, name) for module, *names in map(str.split, lines) for name in names]
    assert len(offered) > 1000
    assert [(module, name) for module, name in offered if not hasattr(import_module(module), name)] == []
