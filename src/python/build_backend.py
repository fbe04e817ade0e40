"""What pip calls to build the package (PEP 517). It needs only the standard library, so pip needs no network."""

import base64
import hashlib
import io
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "src/python/bwopt"
LIBRARY = "libbwopt.so.0"
SOURCES = ("CHANGELOG.md", "CMakeLists.txt", "LICENSE", "README.md", "pyproject.toml", "cases", "include", "src")
VERSION = re.findall(r"project\(bwopt VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0]
STEM = f"bwopt-{VERSION}"


def _metadata() -> bytes:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    return (f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: {VERSION}\nSummary: {project['description']}\n"
            f"License: {project['license']['text']}\nRequires-Python: {project['requires-python']}\n").encode()


def _built_library() -> bytes:
    with tempfile.TemporaryDirectory() as build:
        try:
            subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DBUILD_TESTING=OFF"], check=True)
        except (OSError, subprocess.CalledProcessError) as error:
            sys.exit(f"{error}\nbwopt's C library cannot be built. `./run build` installs what it needs.")
        subprocess.run(["cmake", "--build", build, "--target", "bwopt", "--parallel", str(os.cpu_count() or 1)], check=True)
        return Path(build, LIBRARY).read_bytes()


def _record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    tag = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
    about = f"{STEM}.dist-info"
    files = {f"bwopt/{path.name}": path.read_bytes() for path in sorted([*PACKAGE.glob("*.py"), PACKAGE / "py.typed"])}
    files[f"bwopt/{LIBRARY}"] = _built_library()
    files[f"{about}/METADATA"] = _metadata()
    files[f"{about}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{about}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: bwopt\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    files[f"{about}/RECORD"] = ("".join(_record_line(*file) for file in files.items()) + f"{about}/RECORD,,\n").encode()
    name = f"{STEM}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.external_attr = 0o100644 << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Without this, pip would build the library once more just to learn the package's name."""
    about = Path(metadata_directory, f"{STEM}.dist-info")
    about.mkdir(exist_ok=True)
    (about / "METADATA").write_bytes(_metadata())
    return about.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    name = f"{STEM}.tar.gz"
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{STEM}/{source}", filter=lambda entry: None if "__pycache__" in entry.name else entry)
        entry = tarfile.TarInfo(f"{STEM}/PKG-INFO")
        entry.size = len(_metadata())
        archive.addfile(entry, io.BytesIO(_metadata()))
    return name
