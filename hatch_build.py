"""Build hook: on Linux, depend on pygraphviz only where it has a wheel.

Environment markers cannot tell musl from glibc, so that choice is made on the machine that builds
the package, which for an install from a clone or a git URL is the user's own.
"""

import platform
import sys
from typing import Any

from hatchling.metadata.plugin.interface import MetadataHookInterface

PYGRAPHVIZ_ON_LINUX = (
    "pygraphviz>=2; sys_platform == 'linux'"
    " and (platform_machine == 'x86_64' or platform_machine == 'aarch64')"
)
OLDEST_GLIBC = (2, 28)


def libc_has_wheels() -> bool:
    if sys.platform != "linux":
        return True
    name, version = platform.libc_ver()
    return name == "glibc" and tuple(map(int, version.split(".")[:2])) >= OLDEST_GLIBC


class Dependencies(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        optional = [PYGRAPHVIZ_ON_LINUX] if libc_has_wheels() else []
        metadata["dependencies"] = [*self.config["dependencies"], *optional]
