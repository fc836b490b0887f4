"""What an instructor sets up."""

import secrets
from datetime import date, time

from django.conf import settings
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone

from engine.account_terms import (
    DEFAULT_BROKER,
    AccountClass,
    AccountTerms,
    BrokerLimits,
    Duty,
    DutyKind,
    Exemption,
    ShortSelling,
)
from engine.config_checks import FIRST_DAY, LAST_DAY
from engine.products.stocks import MOST_GIVEN, StockKind
from engine.session import MAX_SPEED
from engine.terms import SessionStatus
from engine.times import Time, on, time_of_day
from engine.values import Money

MAX_DEPTH = 50
CODE_LENGTH = 6
# Read off a projector, so without the characters that are taken for one another.
CODE_CHARACTERS = "ACDEFGHJKMNPQRTUVWXY34679"
UNFINISHED = "~"  # begins the slug of a branch while its history is being copied
IMPORTING = f"{UNFINISHED}import-"  # and that of an import, which another process may be making


def new_code() -> str:
    return "".join(secrets.choice(CODE_CHARACTERS) for _ in range(CODE_LENGTH))


def new_seed() -> int:
    return secrets.randbelow(1_000_000_000)  # too many for a student to try them all


def today() -> date:
    return timezone.localdate()


class Practice(models.TextChoices):
    """When a lesson's class may practise its scenario alone, which gives its surprises away."""

    CLOSED = "closed", "Closed"
    AFTERWARDS = "afterwards", "Open once the lesson has ended"
    OPEN = "open", "Open now"


class WholeSessions(models.Manager["Session"]):
    def get_queryset(self) -> models.QuerySet["Session"]:
        return super().get_queryset().exclude(slug__startswith=UNFINISHED)


class Session(models.Model):
    """Its start, speed, listings, holidays and rules go into the journal when it starts."""

    name = models.CharField(max_length=100)
    slug = models.SlugField(unique=True, help_text="The session's name in addresses.")
    instructor = models.ForeignKey(
        settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="taught_sessions"
    )
    code = models.CharField(
        "join code", max_length=16, unique=True, default=new_code, editable=False
    )
    joinable = models.BooleanField("students can join with the code", default=True)
    start_date = models.DateField(
        default=today, validators=[MinValueValidator(FIRST_DAY), MaxValueValidator(LAST_DAY)]
    )
    start_time = models.TimeField(default=time(8, 40), help_text="On the market's clock.")
    speed = models.PositiveSmallIntegerField(
        default=1,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_SPEED)],
        help_text=f"Market seconds in a real second, from 1 to {MAX_SPEED}.",
    )
    prevent_self_match = models.BooleanField(
        default=False, help_text="Cancel an order that would trade with its own account."
    )
    interest_rate = models.CharField(
        max_length=8, default="3", help_text="Per cent a year, for valuing options."
    )
    index_close = models.CharField(
        "index's previous close",
        max_length=24,
        blank=True,
        help_text="It sets the circuit breaker's levels. Empty: the session has no index.",
    )
    # ISO dates: how the session's holidays differ from the exchange's.
    holidays_added = models.JSONField(default=list, blank=True)
    holidays_removed = models.JSONField(default=list, blank=True)
    depth = models.PositiveSmallIntegerField(
        default=5,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_DEPTH)],
        help_text="Price levels that dealers see on each side. The exchange publishes five.",
    )
    bots = models.BooleanField(default=False, help_text="Add market makers and other traders.")
    seed = models.PositiveIntegerField(
        default=new_seed, help_text="The same seed gives the bots the same prices."
    )
    longest_wait = models.PositiveSmallIntegerField(
        null=True,
        blank=True,
        validators=[MinValueValidator(1)],
        help_text="Skip a phase with no trading after this many real seconds. Empty: never.",
    )
    decide_automatically = models.BooleanField(
        "decide requests automatically",
        default=False,
        help_text="The rule decides error trades and off-market trades, without the operator.",
    )
    starting_cash = models.PositiveBigIntegerField(
        null=True, blank=True
    )  # of a new account, in sen
    # Null while they are the rulebook's, and otherwise as `exchange.clearing.rules` stores them.
    clearing = models.JSONField(null=True, blank=True)
    clearing_by = models.CharField(max_length=150, blank=True, default="")  # who last changed them
    # Its own copy of the scenario's file, so that a later edit in the library leaves it alone.
    scenario = models.TextField(blank=True, default="")
    # The first of the heats that it is one of, and the student whose private practice it is.
    heat_of = models.ForeignKey(
        "self", null=True, blank=True, on_delete=models.SET_NULL, related_name="heats"
    )
    practice_of = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        null=True,
        blank=True,
        on_delete=models.CASCADE,
        related_name="practices",
    )
    practice = models.CharField(max_length=16, choices=Practice, default=Practice.CLOSED)
    # The lesson of which it is a practice, or one team's market.
    made_from = models.ForeignKey(
        "self", null=True, blank=True, on_delete=models.SET_NULL, related_name="offshoots"
    )
    # The session whose history it has, up to that time.
    branch_of = models.ForeignKey(
        "self", null=True, blank=True, on_delete=models.SET_NULL, related_name="branches"
    )
    branched_at = models.BigIntegerField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    objects = WholeSessions()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("terminal", args=[self.slug])

    @property
    def starts_at(self) -> Time:
        start = self.start_time
        return on(self.start_date, time_of_day(start.hour, start.minute, start.second))

    @property
    def keeps_class_list(self) -> bool:
        """It was split into a market for each team, so nobody trades in it."""
        unstarted = self.status is SessionStatus.DRAFT
        return unstarted and self.offshoots.filter(practice_of=None).exists()

    @property
    def status(self) -> SessionStatus:
        progress = getattr(self, "progress", None)
        return SessionStatus.DRAFT if progress is None else SessionStatus(progress.status)


class Listing(models.Model):
    """A product in a session. Prices are decimal text, and `months` holds them by symbol.

    An option has no reference price. `terms` is null while they are the catalogue's, and is
    otherwise what `exchange.storage.formats.encode_product` gives.
    """

    session = models.ForeignKey(Session, on_delete=models.CASCADE, related_name="listings")
    product = models.CharField(max_length=16)
    reference = models.CharField(
        "reference price", max_length=24, blank=True, help_text="The previous settlement price."
    )
    months = models.JSONField("months with another price", default=dict, blank=True)
    terms = models.JSONField(null=True, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["session", "product"], name="one_listing")]

    def __str__(self) -> str:
        return self.product


class StockListing(models.Model):
    """A stock in a session. `reference` is decimal text."""

    session = models.ForeignKey(Session, on_delete=models.CASCADE, related_name="stocks")
    symbol = models.CharField(max_length=16)
    name = models.CharField(max_length=80, blank=True)
    kind = models.CharField(max_length=16, default=StockKind.SHARE.value)
    reference = models.CharField("reference price", max_length=24)
    ipo = models.BooleanField("first day of listing", default=False)
    shortable = models.BooleanField("approved for short selling", default=False)
    issued = models.PositiveBigIntegerField("issued shares", null=True, blank=True)
    in_index = models.BooleanField("in the index", default=False)
    starting_shares = models.PositiveIntegerField(
        default=0,
        validators=[MaxValueValidator(MOST_GIVEN)],
        help_text="What each account holds when it joins.",
    )

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["session", "symbol"], name="one_stock")]

    def __str__(self) -> str:
        return self.symbol


class Account(models.Model):
    """The journal knows an account by its name. A bot's has a colon, which no other can have."""

    session = models.ForeignKey(Session, on_delete=models.CASCADE, related_name="accounts")
    dealer = models.ForeignKey(
        settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="accounts"
    )
    name = models.CharField(max_length=160, validators=[UnicodeUsernameValidator()])
    active = models.BooleanField(
        default=True, help_text="Off: the dealer is out of the session, and the record stays."
    )
    # The host passes each change of these to the market. `duties` has a kind for each product.
    account_class = models.CharField(max_length=16, default=AccountClass.CLIENT.value)
    short = models.CharField(max_length=3, blank=True)
    duties = models.JSONField(default=dict, blank=True)
    broker = models.CharField(max_length=80, default=DEFAULT_BROKER)
    stopped = models.BooleanField(default=False)
    stopped_by_officer = models.BooleanField(default=False)
    stop_reason = models.TextField(blank=True, default="")
    role = models.CharField(max_length=40, blank=True, default="")
    for_clients = models.BooleanField(default=False)
    team = models.CharField(max_length=80, blank=True, default="")
    exemptions = models.JSONField(default=dict, blank=True)  # lots, by product
    # Money is in sen. Null is no credit check, and no limit.
    cash = models.PositiveBigIntegerField(null=True, blank=True)
    order_size = models.PositiveBigIntegerField(null=True, blank=True)
    order_value = models.PositiveBigIntegerField(null=True, blank=True)
    net_position = models.PositiveBigIntegerField(null=True, blank=True)
    day_loss = models.PositiveBigIntegerField(null=True, blank=True)
    # Who last changed its terms and why, which the host puts in the journal with the change.
    changed_by = models.CharField(max_length=150, blank=True, default="")
    change_reason = models.TextField(blank=True, default="")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["session", "name"], name="one_account")]

    def __str__(self) -> str:
        return self.name

    @property
    def terms(self) -> AccountTerms:
        duties = tuple(Duty(code, DutyKind(kind)) for code, kind in sorted(self.duties.items()))
        short = ShortSelling(self.short) if self.short else None
        limits = BrokerLimits(*(getattr(self, name) for name in BrokerLimits.__struct_fields__))
        return AccountTerms(
            account_class=AccountClass(self.account_class),
            short=short,
            duties=duties,
            cash=None if self.cash is None else Money(self.cash),
            broker=self.broker,
            limits=None if limits == BrokerLimits() else limits,
            exemptions=tuple(Exemption(*each) for each in sorted(self.exemptions.items())),
            stopped=self.stopped,
            role=self.role,
            for_clients=self.for_clients,
            stopped_by_officer=self.stopped_by_officer,
            stop_reason=self.stop_reason,
        )
