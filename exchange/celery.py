from celery import Celery

app = Celery("lantai", include=["exchange.tasks"], fixups=[])
app.config_from_object("django.conf:settings", namespace="CELERY")
