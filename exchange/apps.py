from django.apps import AppConfig
from django.conf import settings


class ExchangeConfig(AppConfig):
    name = "exchange"
    verbose_name = "Lantai"

    def ready(self) -> None:
        from exchange import signals  # noqa: F401
        from exchange.language import choice  # noqa: F401

        if settings.SERVERS is not None:
            from exchange import gateway
            from exchange.cluster.remote import RemoteHosts

            gateway.attach(RemoteHosts())
