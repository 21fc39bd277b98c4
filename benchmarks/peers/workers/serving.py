"""The peers' end of the pipe. Workers run in the peers' environment, without our library."""

import json
import sys

REPLY = "reply: "


def serve(peer):
    """Answer each line of JSON by calling the method that it names."""
    for line in sys.stdin:
        arguments = json.loads(line)
        answer = getattr(peer, arguments.pop("call"))(**arguments)
        print(REPLY + encode(answer), flush=True)


def encode(message):
    return json.dumps(message, default=lambda array: array.tolist())
