"""What programs and the terminal send about a lesson's tasks."""

from exchange.wire.inputs import AccountName, Input, Name


class TenderAnswer(Input, frozen=True):
    """An accepted block goes into `account`, which can't be the one for clients."""

    account: AccountName | None = None
    client_id: Name | None = None
