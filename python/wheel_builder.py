"""Builds the Python package for pip, as PEP 517 describes. It needs CMake, and nothing from an index of packages.

`pip install --config-settings build-dir=FOLDER` keeps the build there, or goes on with one that is there.
"""

import base64
import hashlib
import importlib.util
import os
import re
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Optional

ROOT = Path(__file__).resolve().parent.parent
VERSION = re.findall(r"project\(Canopy VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text("utf-8"))[0]
METADATA = f"""Metadata-Version: 2.1
Name: canopy
Version: {VERSION}
Summary: Plans how a team of robots covers a floor or a field in the least time
License: GPL-3.0-or-later
Requires-Python: >=3.9
Requires-Dist: numpy>=1.21
"""
Config = Optional[dict[str, str]]


def _compile(build: Path, staged: Path) -> None:
    if not (build / "CMakeCache.txt").exists():
        hints = [f"-DCMAKE_PREFIX_PATH={sys.base_prefix}"] if Path(sys.base_prefix, "conda-meta").exists() else []
        if importlib.util.find_spec("pybind11"):
            hints.append(f"-Dpybind11_DIR={importlib.import_module('pybind11').get_cmake_dir()}")
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DCANOPY_PROGRAMS=OFF", f"-DCANOPY_PYTHON={sys.executable}",
                        "-DCMAKE_CXX_FLAGS_RELEASE=-O2 -DNDEBUG", "-DCMAKE_INSTALL_RPATH_USE_LINK_PATH=ON",
                        "-DCMAKE_REQUIRE_FIND_PACKAGE_Python=ON", "-DCMAKE_REQUIRE_FIND_PACKAGE_pybind11=ON", *hints],
                       check=True)
    jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", str(os.cpu_count()))
    subprocess.run(["cmake", "--build", build, "--target", "canopy_python", "--parallel", jobs], check=True)
    subprocess.run(["cmake", "--install", build, "--component", "wheel", "--prefix", staged, "--strip"], check=True)


def build_wheel(wheel_directory: str, config_settings: Config = None, metadata_directory: Optional[str] = None) -> str:
    interpreter = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{interpreter}-{interpreter}{sys.abiflags}-{re.sub('[-.]', '_', sysconfig.get_platform())}"
    with tempfile.TemporaryDirectory() as scratch:
        staged = Path(scratch, "staged")
        try:
            _compile(Path((config_settings or {}).get("build-dir", Path(scratch, "build"))), staged)
        except (subprocess.CalledProcessError, FileNotFoundError) as error:
            sys.exit(f"{error}\nCanopy is compiled here, and needs its libraries: see docs/python.md. "
                     "On Debian, packaging/install-libraries installs them.")
        files = {path.relative_to(staged).as_posix(): path.read_bytes()
                 for path in sorted(staged.rglob("*")) if path.is_file()}
    info = f"canopy-{VERSION}.dist-info"
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/METADATA"] = METADATA.encode()
    files[f"{info}/WHEEL"] = f"Wheel-Version: 1.0\nGenerator: canopy\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()
    record = [f"{path},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b'=').decode()},"
              f"{len(data)}\n" for path, data in files.items()]
    files[f"{info}/RECORD"] = "".join([*record, f"{info}/RECORD,,\n"]).encode()
    name = f"canopy-{VERSION}-{tag}.whl"
    with zipfile.ZipFile(Path(wheel_directory, name), "w", zipfile.ZIP_DEFLATED) as wheel:
        for path, data in files.items():
            wheel.writestr(path, data)
    return name


def build_sdist(sdist_directory: str, config_settings: Config = None) -> str:
    stem = f"canopy-{VERSION}"
    with tarfile.open(Path(sdist_directory, f"{stem}.tar.gz"), "w:gz") as archive, \
            tempfile.NamedTemporaryFile("w") as metadata:
        print(METADATA, end="", file=metadata, flush=True)
        archive.add(metadata.name, f"{stem}/PKG-INFO")
        for part in "CMakeLists.txt LICENSE README.md pyproject.toml job library planner python render".split():
            archive.add(ROOT / part, f"{stem}/{part}")
    return f"{stem}.tar.gz"
