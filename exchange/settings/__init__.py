"""Django's settings. `lantai serve` needs none of them changed."""

from exchange.settings.admin import *  # noqa: F403
from exchange.settings.api import *  # noqa: F403
from exchange.settings.logs import *  # noqa: F403
from exchange.settings.safety import *  # noqa: F403
from exchange.settings.site import *  # noqa: F403
from exchange.settings.work import *  # noqa: F403

# isort: split
from exchange.settings.scaled_out import *  # noqa: F403
