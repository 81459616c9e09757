"""Sizes precision shaft couplings and explains each answer.

The names exported here are the whole public Python API; everything else may change.

>>> from coupling_sizer import dispatch
>>> dispatch("size_elastomer", {"series": "EK2", "rated_torque": "85 Nm"})["selection"]["model"]
'EK2/150/A'
"""

from coupling_sizer.catalog.problems import CatalogError
from coupling_sizer.settings import SettingsError
from coupling_sizer.tools.dispatch import dispatch
from coupling_sizer.tools.errors import InvalidArguments, UnknownTool
from coupling_sizer.version import VERSION

__version__ = VERSION
__all__ = [
    "CatalogError",
    "InvalidArguments",
    "SettingsError",
    "UnknownTool",
    "__version__",
    "dispatch",
]
