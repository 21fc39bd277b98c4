"""Where run-time files live, and fingerprints of the sources that they were made from."""

import hashlib
import os
from functools import cache
from pathlib import Path

import platformdirs

LIBRARY = Path(__file__).resolve().parent.parent


def cache_folder() -> Path:
    """INVENTORY_LAB_CACHE if it is set, else cache/ in a checkout, else the user's own cache."""
    if chosen := os.environ.get("INVENTORY_LAB_CACHE"):
        return Path(chosen).expanduser().resolve()
    checkout = LIBRARY.parent
    if (checkout / "app.py").is_file() and (checkout / "callbacks").is_dir():
        return checkout / "cache"
    return platformdirs.user_cache_path("inventory-lab")


def private_folder(path: Path) -> Path:
    """Create a folder that only this user can enter. Raises OSError if it cannot be written."""
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    path.chmod(0o700)
    return path


@cache
def fingerprint(*sources: Path) -> str:
    """A hash of these files, and of the Python and Markdown files under these folders."""
    digest = hashlib.sha256()
    for source in sources:
        files = [source] if source.is_file() else [*source.rglob("*.py"), *source.rglob("*.md")]
        for file in sorted(files):
            digest.update(file.relative_to(source).as_posix().encode() + b"\0")
            digest.update(file.read_bytes() + b"\0")
    return digest.hexdigest()[:16]


def source_of(file: str) -> Path:
    """The outermost package that holds a file, or the file itself if it stands alone.

    Within this library that stops at a model family, so editing one spares the others' kernels.
    """
    path = Path(file).resolve()
    while (path.parent / "__init__.py").is_file() and path.parent not in (
        LIBRARY,
        LIBRARY / "models",
    ):
        path = path.parent
    return path
