"""The build backend: maturin, run in the package's folder once the licence notices are there.

Run as a script, it only writes the notices.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

import maturin

PACKAGE: Path = Path(__file__).resolve().parent.parent
ROOT: Path = PACKAGE.parent.parent

Settings = Mapping[str, object] | None


class UnsupportedOperation(Exception):
    """Tells a frontend to build the wheel directly."""


def write_notices() -> None:
    """Fills the folder that the wheel's licence files are taken from."""
    if shutil.which("cargo") is None:
        sys.exit("error: building sci-sat needs Rust and a C++ compiler, and cargo was not found")
    command: list[str | Path] = [sys.executable, PACKAGE.parent / "notices", PACKAGE / "Cargo.toml"]
    notices: bytes = subprocess.check_output(command)
    folder: Path = PACKAGE / "licenses"
    folder.mkdir(exist_ok=True)
    (folder / "NOTICES.txt").write_bytes(notices)
    for name in ("LICENSE-MIT", "LICENSE-APACHE"):
        shutil.copyfile(ROOT / name, folder / name)


def _build(hook: Callable[[str, Settings], str], wheel_directory: str, settings: Settings) -> str:
    destination: Path = Path(wheel_directory).resolve()
    start: Path = Path.cwd()
    write_notices()
    os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"
    os.chdir(PACKAGE)
    try:
        # Otherwise a copy would be left among the release wheels.
        with tempfile.TemporaryDirectory() as scratch:
            arguments: list[str] = [*maturin.get_maturin_pep517_args(settings), "--out", scratch]
            return hook(str(destination), {"maturin.build-args": arguments})
    finally:
        os.chdir(start)


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """Builds a wheel, and gives its file name."""
    return _build(maturin.build_wheel, wheel_directory, config_settings)


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """Builds a wheel that points to the checkout, and gives its file name."""
    return _build(maturin.build_editable, wheel_directory, config_settings)


def build_sdist(sdist_directory: str, config_settings: Settings = None) -> str:
    """Refuses, since the package needs the whole repository."""
    raise UnsupportedOperation("the repository is the source distribution; build a wheel")


if __name__ == "__main__":
    write_notices()
