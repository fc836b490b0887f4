from msgspec import Struct


class Resumption(Struct, frozen=True):
    """The minutes of the pre-open that ends the operator's halt."""

    usual_pre_open: int = 5
    least_pre_open: int = 1
