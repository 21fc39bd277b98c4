"""The image's entry point: prepares the cache, then becomes `inventory-lab`."""

import os
import shutil
import stat
import sys
import tempfile
from pathlib import Path

BUILT_KERNELS = Path("/opt/built/kernels")  # outside the cache, where a mount would hide them


def own_folder(volume: Path) -> Path:
    """This user's folder on a volume that others may share."""
    folder = volume / f"user-{os.getuid()}"
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.lstat()
    # Kernels are machine code, so a folder that someone else prepared cannot be used.
    if not stat.S_ISDIR(status.st_mode) or status.st_uid != os.getuid():
        raise PermissionError(f"{folder} is not a folder of this user's")
    folder.chmod(0o700)
    return folder


def bring_in_kernels(built: Path, cache: Path) -> None:
    """Copy the versions that the cache lacks. Each appears whole, or not at all."""
    for source in built.glob("*/*"):
        target = cache / "kernels" / source.relative_to(built)
        if target.exists():
            continue
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=cache) as staging:
                copy = Path(staging, source.name)
                shutil.copytree(source, copy)
                copy.rename(target)
        except OSError as error:
            if not target.exists():  # else another container was first
                print(f"{target} will be compiled, as copying failed: {error}", file=sys.stderr)


def main() -> None:
    volume = Path(os.environ.get("INVENTORY_LAB_CACHE") or "/cache").absolute()
    try:
        cache = own_folder(volume)
        (cache / "tmp").mkdir(exist_ok=True)
    except OSError as error:
        sys.exit(
            f"Cannot use the cache: {error}. "
            f"Mount a volume at {volume} that user {os.getuid()} can write to."
        )
    bring_in_kernels(BUILT_KERNELS, cache)
    os.environ.update(INVENTORY_LAB_CACHE=str(cache), HOME=str(cache))
    # The fork server's socket goes here. /tmp is preferred, as some mounts cannot hold a socket.
    if not os.access(os.environ.get("TMPDIR") or "/tmp", os.W_OK):
        os.environ["TMPDIR"] = str(cache / "tmp")
    os.execvp("inventory-lab", ["inventory-lab", *sys.argv[1:]])


if __name__ == "__main__":
    main()
