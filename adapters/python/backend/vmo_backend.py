"""maturin's build backend, with the `vmo` program added to each wheel.

maturin builds either an extension module or programs. This lets it build the module, has cargo link
the program from the library that was compiled for that, and adds the program to the wheel's
scripts. So `vmo` is the same executable as everywhere else, and does not start Python.
"""

import argparse
import base64
import hashlib
import json
import os
import shutil
import stat
import subprocess
import zipfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import maturin
from maturin import (
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

Settings = Mapping[str, Any] | None

# maturin warns that pip will not use it whenever pyproject.toml names another backend.
os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def _provide_rust() -> None:
    """Fetch a Rust for this build if there is none, as maturin would, but for both steps."""
    if not shutil.which("cargo") and not os.environ.get("MATURIN_NO_INSTALL_RUST"):
        from puccinialin import setup_rust

        os.environ.update(setup_rust())


def _cargo_arguments(maturin_arguments: list[str]) -> list[str]:
    """Pick out those of maturin's arguments that say how and for what machine to compile."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False)
    parser.add_argument("--profile", default="release")
    for name in ("--target", "--target-dir"):
        parser.add_argument(name)
    parser.add_argument("--jobs", "-j")
    for name in ("--locked", "--frozen", "--offline"):
        parser.add_argument(name, action="store_true")
    return [
        f"--{name.replace('_', '-')}" + ("" if value is True else f"={value}")
        for name, value in vars(parser.parse_known_args(maturin_arguments)[0]).items()
        if value
    ]


def _build_program(settings: Settings) -> Path:
    # Naming both packages gives the dependencies the features that they had for the module.
    command = ["cargo", "build", "--package=vmo", "--package=vmo-sparse", "--bin=vmo"]
    command += ["--manifest-path", maturin.get_config()["manifest-path"]]
    command += ["--message-format=json-render-diagnostics"]
    command += _cargo_arguments(maturin.get_maturin_pep517_args(settings))
    messages = subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout.splitlines()
    (program,) = filter(None, (json.loads(line).get("executable") for line in messages))
    return Path(program)


def _add_script(wheel: Path, program: Path) -> None:
    """Write the wheel anew with the program among its scripts, and in its RECORD."""
    with zipfile.ZipFile(wheel) as archive:
        members = [(member, archive.read(member)) for member in archive.infolist()]
    with zipfile.ZipFile(wheel, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, contents in members:
            if member.filename.endswith(".dist-info/RECORD"):
                name = member.filename.replace(".dist-info/RECORD", f".data/scripts/{program.name}")
                script, code = zipfile.ZipInfo(name, member.date_time), program.read_bytes()
                script.external_attr = (stat.S_IFREG | 0o755) << 16
                archive.writestr(script, code, zipfile.ZIP_DEFLATED)
                digest = base64.urlsafe_b64encode(hashlib.sha256(code).digest()).rstrip(b"=")
                contents = f"{name},sha256={digest.decode()},{len(code)}\n".encode() + contents
            archive.writestr(member, contents)


def _with_program(
    build: Callable[[str, Settings, str | None], str],
    folder: str,
    settings: Settings,
    metadata: str | None,
) -> str:
    _provide_rust()
    name = build(folder, settings, metadata)
    _add_script(Path(folder, name), _build_program(settings))
    return name


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """Build the wheel, as PEP 517 asks, and return its name."""
    return _with_program(maturin.build_wheel, wheel_directory, config_settings, metadata_directory)


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """Build a wheel that points to the checkout, as PEP 660 asks, and return its name."""
    build = maturin.build_editable
    return _with_program(build, wheel_directory, config_settings, metadata_directory)
