import uuid
from contextlib import ExitStack, closing
from importlib.util import find_spec

import pytest

from tests.helpdesks.rig import Rig
from tests.helpdesks.stand_ins.zammad import Zammad
from tests.support import is_listening, need


@pytest.fixture
def stack():
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def vendor(request, stack):
    """Zammad, unless a test names another stand-in by indirect parametrisation."""
    return stack.enter_context(getattr(request, "param", Zammad)())


@pytest.fixture
def start(tmp_path, stack):
    return lambda *given, **named: stack.enter_context(closing(Rig(tmp_path, *given, **named)))


@pytest.fixture
def rig(start, vendor):
    return start(vendor.config)


@pytest.fixture
def postgresql(stack):
    """The address of an empty database of this test's own."""
    need(find_spec("psycopg") and is_listening(5432), "PostgreSQL on 127.0.0.1:5432")
    import psycopg

    server, name = "postgresql://postgres@127.0.0.1/", f"sizer_{uuid.uuid4().hex}"
    connection = stack.enter_context(psycopg.connect(server + "test", autocommit=True))
    connection.execute(f"CREATE DATABASE {name}")
    stack.callback(connection.execute, f"DROP DATABASE {name} WITH (FORCE)")
    return server + name


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/record.sqlite3"
    return request.getfixturevalue("postgresql")
