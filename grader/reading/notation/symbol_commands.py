r"""The symbols of a stack or a tape that LaTeX writes as commands: `\bot` is `⊥`."""

from __future__ import annotations

import re
from collections.abc import Mapping

_PAIRS = (
    r"\alpha=α \beta=β \gamma=γ \sigma=σ \omega=ω \Gamma=Γ \Delta=Δ"
    r" \bot=⊥ \perp=⊥ \top=⊤ \vdash=⊢ \dashv=⊣ \rhd=▷ \triangleright=▷ \triangleleft=◁"
    r" \sqcup=⊔ \blank=⊔ \textvisiblespace=␣ \visiblespace=␣ \textunderscore=_ \Box=□ \square=□"
    r" \triangle=△ \diamond=⋄ \Diamond=◇ \flat=♭ \sharp=# \bullet=• \dagger=† \times=×"
    r" \checkmark=✓ \downarrow=↓"
)
SYMBOL_OF_COMMAND = dict(pair.split("=") for pair in _PAIRS.split())
# `\bot`, or `\bot{}`, whose braces only end it.
_COMMAND = re.compile(r"(?P<command>\\[A-Za-z]+)(?:\{\})?")


def commands_as_characters(text: str, characters: Mapping[str, str] = SYMBOL_OF_COMMAND) -> str:
    return _COMMAND.sub(lambda found: characters.get(found["command"], found[0]), text)
