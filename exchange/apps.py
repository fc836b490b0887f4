from django.apps import AppConfig


class ExchangeConfig(AppConfig):
    name = "exchange"
    verbose_name = "Lantai"

    def ready(self) -> None:
        from exchange import signals  # noqa: F401
        from exchange.language import choice  # noqa: F401
