"""An operator who is a party to a request about an anonymous trade learns no other's name."""

from msgspec import convert, json
from msgspec.structs import replace

from exchange.wire.request_views import MarketRequest, OperatorQueue, RequestStory

_ANONYMOUS = ("review", "agreement", "claim")


def recused(request: MarketRequest, own: tuple[str, ...]) -> MarketRequest:
    if not _is_own(request, own):
        return request
    return replace(
        request,
        asker=request.asker if request.asker in own else None,
        waits_for=request.waits_for if request.waits_for in own else None,
        parties=[each for each in request.parties if each in own],
    )


def recused_story(story: RequestStory, own: tuple[str, ...]) -> RequestStory:
    if not _is_own(story.request, own):
        return story
    return RequestStory(recused(story.request, own), [replace(e, by=None) for e in story.steps])


def recused_frame(text: str, own: tuple[str, ...]) -> str:
    """Of the `operator` stream, which the host encodes once for all who read it."""
    frame = json.decode(text)
    queue = convert(frame["data"], OperatorQueue)
    queue.requests = [recused(each, own) for each in queue.requests]
    return json.encode(frame | {"data": queue}).decode()


def _is_own(request: MarketRequest, own: tuple[str, ...]) -> bool:
    return request.kind in _ANONYMOUS and any(each in own for each in request.parties)
