"""Puts the page's markup, styles, scripts, module and notices into one file."""

from __future__ import annotations

import argparse
import base64
import gzip
import hashlib
import html
import json
import re
import sys
from pathlib import Path

PAGE: Path = Path(__file__).resolve().parent.parent / "page"
MANIFEST: Path = PAGE.parents[2] / "Cargo.toml"
MOST_BYTES: int = 3_000_000
IMPORT: re.Pattern[str] = re.compile(r'^import \{[\w\s,]+\} from "\./([\w-]+\.js)";\n', re.M)


def source(name: str) -> str:
    """Reads one of the page's files."""
    return (PAGE / name).read_text(encoding="utf-8")


def gather(name: str, modules: dict[str, str]) -> None:
    """Adds a module without its imports, after the modules that they name."""
    if name in modules:
        return
    text: str = source(name)
    for imported in IMPORT.findall(text):
        gather(imported, modules)
    modules[name] = IMPORT.sub("", text)


def script() -> str:
    """Joins the modules. They share one scope, in which a name declared twice is an error."""
    modules: dict[str, str] = {}
    gather("main.js", modules)
    text: str = "\n".join(modules.values())
    if re.search(r"^import\b|</script|<!--", text, re.M | re.I):
        sys.exit("error: the script has an unusual import, or text that would end its element")
    return text


def encoded(data: bytes) -> str:
    """Gives bytes in Base64."""
    return base64.b64encode(data).decode("ascii")


def version() -> str:
    """Finds the version of sci-sat."""
    manifest: str = MANIFEST.read_text(encoding="utf-8")
    return str(re.findall(r'^version = "(.+)"', manifest, re.M)[0])


def page(module: bytes, notices: str) -> bytes:
    """Fills the places in index.html."""
    main_script: str = script()
    payload: dict[str, str] = {
        "worker": source("worker.js"),
        "drawingStyle": source("drawing.css"),
        "module": encoded(gzip.compress(module, mtime=0)),
    }
    parts: dict[str, str] = {
        "script": main_script,
        "script-hash": encoded(hashlib.sha256(main_script.encode("utf-8")).digest()),
        "style": "".join(source(f"{name}.css") for name in ("page", "help", "answer", "list")),
        "payload": json.dumps(payload).replace("<", "\\u003c"),
        "notices": html.escape(notices, quote=False),
        "version": version(),
    }
    parts.update({name: source(f"{name}.html") for name in ("list", "evidence", "help")})

    def fill(place: re.Match[str]) -> str:
        return parts[place[1]]

    return re.sub(r"\{\{([\w-]+)\}\}", fill, source("index.html")).encode("utf-8")


def main() -> None:
    """Writes the page, unless it is too large."""
    parser: argparse.ArgumentParser = argparse.ArgumentParser(description=__doc__)
    for name in ("module", "notices", "output"):
        parser.add_argument(name, type=Path)
    paths: argparse.Namespace = parser.parse_args()
    whole: bytes = page(paths.module.read_bytes(), paths.notices.read_text(encoding="utf-8"))
    if len(whole) > MOST_BYTES:
        sys.exit(f"error: the page would have {len(whole):,} bytes, over {MOST_BYTES:,}")
    paths.output.write_bytes(whole)
    print(f"{paths.output.resolve()}: {len(whole):,} bytes")


if __name__ == "__main__":
    main()
