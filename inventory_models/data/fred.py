"""US series from FRED's CSV download, which needs no key."""

import http.client
import json
import os
import queue
import threading
import time
import urllib.error
import urllib.parse
import urllib.request
from dataclasses import replace

from ..analysis.cache import Store, disk_cache, key_of
from ..core.errors import InputError, InventoryLabError
from .reading import read_files
from .series import Dataset, Series

FRED_URL = "https://fred.stlouisfed.org/graph/fredgraph.csv"
_REAL = "billions of chained dollars"
US_SERIES = {
    "GDPC1": f"Real gross domestic product, {_REAL}, annual rate",
    "FINSLC1": f"Real final sales of domestic product, {_REAL}, annual rate",
    "PCECC96": f"Real personal consumption expenditures, {_REAL}, annual rate",
    # The level in chained dollars starts only in 2007.
    "A007RA3Q086SBEA": "Real private fixed investment, quantity index",
    "A371RX1Q020SBEA": f"Real private inventories, {_REAL}, end of quarter",
    "CBIC1": f"Change in real private inventories, {_REAL}, annual rate",
    "HOANBS": "Hours worked in nonfarm business, index",
    "A014RY2Q224SBEA": "Contribution of inventories to real GDP growth, percentage points",
    "GDP": "Gross domestic product, billions of current dollars, annual rate",
    "CBI": "Change in private inventories, billions of current dollars, annual rate",
}

_FRESH_SECONDS = 24 * 3600
_LARGEST_REPLY = 1_000_000
_ADVICE = "Try again later, or download the series from fred.stlouisfed.org and load the files."


class DownloadError(InventoryLabError):
    """FRED could not be reached, or did not answer with the data."""


def download_us_data(*, seconds: float = 20, store: Store | None = None) -> Dataset:
    """A series for every role, kept for a day. An older copy serves if the download fails."""
    url = os.environ.get("INVENTORY_LAB_FRED_URL") or FRED_URL
    if not url.startswith(("https://", "http://")):
        raise InputError("INVENTORY_LAB_FRED_URL must start with https:// or http://.")
    store = disk_cache() if store is None else store
    key = key_of("fred", url, list(US_SERIES))
    saved_at, saved = _saved(store.get_bytes(key))
    if saved and 0 <= time.time() - saved_at < _FRESH_SECONDS:
        return saved
    try:
        dataset = _download(url, seconds)
    except DownloadError:
        if saved is None:
            raise
        day = time.strftime("%Y-%m-%d", time.gmtime(saved_at))
        return replace(saved, remarks=(f"The download failed, so this is the copy of {day}.",))
    store.put_bytes(key, json.dumps([time.time(), dataset.to_dict()]).encode())
    return dataset


def _saved(stored: bytes | None) -> tuple[float, Dataset | None]:
    try:
        saved_at, dataset = json.loads(stored or b"null")
        return float(saved_at), Dataset.from_dict(dataset)
    except (ValueError, TypeError):
        return 0.0, None


def _download(url: str, seconds: float) -> Dataset:
    """One request a series, since FRED may answer a request for several with a zip archive."""
    deadline = time.monotonic() + seconds
    replies: queue.SimpleQueue[tuple[str, bytes | DownloadError]] = queue.SimpleQueue()

    def request(series_id: str) -> None:
        try:
            replies.put((series_id, _fetch(url, series_id, deadline)))
        except DownloadError as error:
            replies.put((series_id, error))

    # A socket's timeout does not bound a name look-up or a slow drip, so the wait is timed here.
    for series_id in US_SERIES:
        threading.Thread(target=request, args=(series_id,), daemon=True).start()
    found = {}
    for _ in US_SERIES:
        try:
            series_id, reply = replies.get(timeout=max(deadline - time.monotonic(), 0))
        except queue.Empty:
            raise _too_slow() from None
        if isinstance(reply, DownloadError):
            raise reply
        found[series_id] = _series(series_id, reply)
    return Dataset(tuple(found[series_id] for series_id in US_SERIES))


def _fetch(url: str, series_id: str, deadline: float) -> bytes:
    address = f"{url}{'&' if '?' in url else '?'}{urllib.parse.urlencode({'id': series_id})}"
    content = b""
    try:
        wait = max(deadline - time.monotonic(), 0.001)
        with urllib.request.urlopen(address, timeout=wait) as reply:
            while chunk := reply.read1(65_536):
                content += chunk
                if len(content) > _LARGEST_REPLY:
                    raise DownloadError(f"FRED's reply for {series_id} is too large. {_ADVICE}")
                if time.monotonic() > deadline:
                    raise _too_slow()
            if reply.length:
                raise DownloadError(f"FRED's reply for {series_id} was cut short. {_ADVICE}")
    except urllib.error.HTTPError as error:
        error.close()
        raise DownloadError(
            f"FRED answered the request for {series_id} with HTTP error {error.code}. {_ADVICE}"
        ) from None
    except (OSError, http.client.HTTPException, ValueError) as error:
        if isinstance(getattr(error, "reason", error), TimeoutError):
            raise _too_slow() from None
        raise DownloadError(
            f"FRED could not be reached: this machine may be offline. {_ADVICE}"
        ) from None
    return content


def _series(series_id: str, content: bytes) -> Series:
    try:
        series = read_files([("FRED", content)], decimal=".")[series_id]
    except InputError:
        what = "a web page" if content.lstrip().startswith(b"<") else "something else"
        raise DownloadError(f"FRED sent {what} in place of {series_id}. {_ADVICE}") from None
    return replace(series, description=US_SERIES[series_id])


def _too_slow() -> DownloadError:
    return DownloadError(f"FRED did not answer within the time limit. {_ADVICE}")
