"""Making a benchmark's users, which no route does in bulk."""

import json
import os
import subprocess
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path

_ADD_USERS = """
import json, sys
from django.db import transaction
from knox.models import AuthToken
from exchange.models import User
with transaction.atomic():
    users = [User.objects.get_or_create(username=name)[0] for name in json.load(sys.stdin)]
    print(json.dumps({user.username: AuthToken.objects.create(user)[1] for user in users}))
"""


def tokens_for(names: Sequence[str], variables: Mapping[str, str]) -> dict[str, str]:
    """By name, in the site that the environment's `variables` lead to. A new user is made."""
    command = [sys.executable, "manage.py", "shell", "-v0", "-c", _ADD_USERS]
    site = {**os.environ, **variables, "DJANGO_SETTINGS_MODULE": "exchange.settings"}
    root = Path(__file__).resolve().parents[1]
    made = subprocess.check_output(command, input=json.dumps(names).encode(), cwd=root, env=site)
    return dict(json.loads(made))
