"""A page's requests, without the page. Given several servers, it takes turns like a balancer."""

import gzip
import itertools
import json
import time
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

_OPENER = build_opener(ProxyHandler({}))


def fetch(url, body=None, **headers):
    """The response, whatever its status, with its `content`."""
    try:
        response = _OPENER.open(Request(url, body, headers), timeout=60)
    except HTTPError as error:
        response = error
    with response:
        response.content = response.read()
    return response


class Client:
    def __init__(self, *urls):
        self._urls = itertools.cycle(urls)

    def ask(self, channel, request):
        return self.wait(self.begin(channel, request))

    def begin(self, channel, request, replacing=None):
        old = {"oldJob": replacing[1]["job"]} if replacing else {}
        handles = self._post(channel, request, old)
        return channel, {name: handles[name] for name in ("cacheKey", "job")}

    def poll(self, ticket):
        """The reply, or None."""
        answer = self._post(ticket[0], None, ticket[1])
        return answer.get("response", {}).get(f"{ticket[0]}-reply", {}).get("data")

    def wait(self, ticket, seconds=120):
        deadline = time.monotonic() + seconds
        while not (reply := self.poll(ticket)):
            assert time.monotonic() < deadline, "the request hung"
        return reply

    def _post(self, channel, request, query):
        body = {
            "output": f"{channel}-reply.data",
            "outputs": {"id": f"{channel}-reply", "property": "data"},
            "inputs": [{"id": f"{channel}-request", "property": "data", "value": request}],
            "changedPropIds": [f"{channel}-request.data"],
        }
        return self.post(body, query)

    def post(self, body, query):
        """A callback's answer, which is empty if it changes nothing."""
        return self._json(f"_dash-update-component?{urlencode(query)}", json.dumps(body).encode())

    def layout(self):
        return self._json("_dash-layout")

    def callbacks(self):
        return self._json("_dash-dependencies")

    def _json(self, route, body=None):
        headers = {"Content-Type": "application/json", "Accept-Encoding": "gzip"}
        response = fetch(next(self._urls) + route, body, **headers)
        assert response.status in (200, 204), response.content
        is_zipped = response.headers["Content-Encoding"] == "gzip"
        return json.loads(
            gzip.decompress(response.content) if is_zipped else response.content or "{}"
        )
