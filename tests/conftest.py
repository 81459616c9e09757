import os

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

# The developer's own settings must not reach the tests, or the processes that they start.
for name in [name for name in os.environ if name.startswith("COUPLING_SIZER_")]:
    del os.environ[name]


@pytest.fixture
def client():
    from coupling_sizer.web.app import create_app

    return create_app().test_client()
