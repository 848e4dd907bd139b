"""Environments without the test tools, which would hide a dependency that the product fails to declare."""

import re
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def empty_environment(folder):
    """The interpreter of a new environment that holds nothing, not even pip."""
    venv.create(folder)
    return Path(sysconfig.get_path("scripts", "venv", {"base": folder, "platbase": folder})) / "python"


def libraries_of(python):
    folder = python.parents[1]
    return Path(sysconfig.get_path("purelib", "venv", {"base": folder, "platbase": folder}))


def pip_install(python, *arguments):
    install = ["install", "--quiet", "--no-compile", *arguments]
    subprocess.run([sys.executable, "-m", "pip", "--python", python, *install], check=True)


def lowest_versions():
    """Each dependency of the product and of its `oidc` extra, pinned to its lower bound."""
    project = tomllib.loads(_text_of("pyproject.toml"))["project"]
    pins = []
    for requirement in [*project["dependencies"], *project["optional-dependencies"]["oidc"]]:
        bounded = re.fullmatch(r"([\w-]+)(?:\[.+\])?(?:>=|==|~=)([\w.]+)(?:,[^;]+)?(;.+)?", requirement)
        assert bounded, f"{requirement} needs a lower bound"
        pins.append(f"{bounded[1]}=={bounded[2]}{bounded[3] or ''}")
    return pins


def install_as_the_dockerfile_does(folder):
    """Run its `pip install` commands on the files that .dockerignore lets in. Returns the interpreter."""
    source, python = folder / "src", empty_environment(folder / "venv")
    _copy_build_context(source)
    for arguments in re.findall(r"^RUN pip install ([^&\\\n]+)", _text_of("Dockerfile"), re.MULTILINE):
        pip_install(python, *(word.replace("/src", str(source)) for word in arguments.split()))
    shutil.rmtree(source)
    return python


def _copy_build_context(target):
    target.mkdir()
    for pattern in re.findall(r"^!(.+)", _text_of(".dockerignore"), re.MULTILINE):
        for path in ROOT.glob(pattern):
            if path.is_dir():
                shutil.copytree(path, target / path.name, ignore=shutil.ignore_patterns("__pycache__"))
            else:
                shutil.copy(path, target)


def _text_of(name):
    return (ROOT / name).read_text(encoding="utf-8")


def run_the_product_from(python, monkeypatch, folder):
    """`Server` and `run_command` start `sys.executable`, which must not find the checkout either."""
    monkeypatch.setattr(sys, "executable", str(python))
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.chdir(folder)
    # The install compiles nothing, so with this set every process would compile Django anew.
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
