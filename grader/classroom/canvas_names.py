"""Taking apart the names of the files in a Canvas download.

`s01_LATE_501_9001_q1.jff` holds a name, the late mark, a user's id, an attachment's id, and the
file's own name. The first may end in a number and the last may begin with one, so some names can be
split in several ways. `team_1_501_9001_q1.jff` is from user 501 of `team_1`, or else it is
`9001_q1.jff` from user 1 of `team`. The gradebook and the other files decide.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

# What follows the name: `_LATE_501_9001_q1.jff`, or `_501_text.html` for a text box.
_AFTER_NAME = re.compile(
    r"(?P<late>_LATE|_late)?_(?P<user>\d{1,18})"
    r"_(?:(?P<attachment>\d{1,18})_(?P<file>.+)|(?P<entry>(?:text|link)\.html))",
    re.DOTALL,
)
# `LATE_anon_x7Kp_9001_q1.jff`
_ANONYMOUS = re.compile(
    r"(?P<late>LATE_)?anon_(?P<user>[^_]+)"
    r"_(?:(?P<attachment>\d{1,18})_(?P<file>.+)|(?P<entry>(?:text|link)\.html))",
    re.DOTALL,
)
_USUAL_ID_DIGITS = 3
"""A shorter number is more likely a team's or a problem's than a user's."""


@dataclass(frozen=True)
class Split:
    """One way to take a file's name apart."""

    name: str
    late: bool
    user: str
    attachment: str
    """Empty for a text box or a link."""
    file: str
    anonymous: bool = False
    other_user: str | None = None
    """Someone else whose file this could as well be."""

    @property
    def prefix(self) -> tuple[str, str, str]:
        return self.name, self.user, self.attachment

    def attachment_exceeds(self, user: int) -> bool:
        """Canvas has more files than users, so their ids run higher. A text box has none."""
        return not self.attachment or int(self.attachment) > user


class _Evidence(NamedTuple):
    """What speaks for a split. An earlier field outweighs all later ones."""

    named_so_in_gradebook: bool
    named_so_in_another_file: bool
    has_late_mark: bool
    attachment_is_its_own: bool
    user_in_gradebook: bool
    attachment_as_long_as_others: bool
    attachment_exceeds_users: bool
    user_digits: int
    is_text_box: bool
    name_is_its_own: bool


def _split(name: str, match: re.Match[str], anonymous: bool = False) -> Split:
    file = match["file"] or match["entry"]
    return Split(
        name, bool(match["late"]), match["user"], match["attachment"] or "", file, anonymous
    )


def _possible_splits(file_name: str) -> list[Split]:
    """Return them with the shortest name first."""
    splits = []
    for underscore in re.finditer("_", file_name):
        name = file_name[: underscore.start()]
        if re.search(r"[\s.]|_LATE$", name):
            break  # Canvas leaves none of these in a name
        match = _AFTER_NAME.fullmatch(file_name, underscore.start())
        if match and not name.endswith("_late"):
            splits.append(_split(name, match))
    return splits


def _letters_and_digits(name: str) -> str:
    return re.sub(r"[\W_]", "", name).casefold()


class _Download:
    """What the gradebook and all the files together say about each single one."""

    def __init__(self, options: Sequence[list[Split]], gradebook: Mapping[str, str]) -> None:
        self.gradebook = gradebook
        self.highest_user = max((int(user) for user in gradebook if user.isdecimal()), default=0)
        certain = [splits[0] for splits in options if len(splits) == 1]
        self.known_users = {(split.name, split.user) for split in certain}
        self.attachment_lengths = {len(split.attachment) for split in certain}
        possible = [split for splits in options for split in splits]
        self.files_with_prefix = Counter(split.prefix for split in possible)
        users = {(split.name, split.user) for split in possible}
        self.users_with_name = Counter(name for name, _ in users)

    def evidence(self, split: Split) -> _Evidence:
        listed = self.gradebook.get(split.user)
        own_name = _letters_and_digits(split.name)
        is_text_box = not split.attachment
        return _Evidence(
            named_so_in_gradebook=listed is not None and _letters_and_digits(listed) == own_name,
            named_so_in_another_file=(split.name, split.user) in self.known_users,
            has_late_mark=split.late and not self._follows_two_ids(split),
            attachment_is_its_own=self.files_with_prefix[split.prefix] == 1,
            user_in_gradebook=listed is not None,
            attachment_as_long_as_others=(
                is_text_box or len(split.attachment) in self.attachment_lengths
            ),
            attachment_exceeds_users=split.attachment_exceeds(
                max(self.highest_user, int(split.user))
            ),
            user_digits=min(len(split.user.lstrip("0")), _USUAL_ID_DIGITS),
            is_text_box=is_text_box,
            name_is_its_own=self.users_with_name[split.name] == 1,
        )

    def _follows_two_ids(self, split: Split) -> bool:
        """In `a_501_9005_b_LATE_502_9001_q1.jff`, the mark came with a file handed in again."""
        return bool(re.search(rf"(?:_\d{{{_USUAL_ID_DIGITS},}}){{2}}(?:_|$)", split.name))

    def choose(self, splits: list[Split]) -> Split:
        best = max(splits, key=self.evidence)  # of equals, the one with the shortest name
        evidence = self.evidence(best)
        is_confirmed = (
            evidence.named_so_in_gradebook
            or evidence.named_so_in_another_file
            or evidence.has_late_mark
        )
        if evidence.user_in_gradebook and not is_confirmed:
            for rival in splits:
                if self._is_as_likely(rival, best):
                    return replace(best, other_user=rival.user)
        return best

    def _is_as_likely(self, rival: Split, best: Split) -> bool:
        if rival.user == best.user or self.files_with_prefix[rival.prefix] > 1:
            return False
        is_listed = rival.user in self.gradebook
        comes_first = len(rival.name) < len(best.name)
        if self.evidence(best).attachment_exceeds_users:
            return is_listed and comes_first and len(rival.user) >= _USUAL_ID_DIGITS
        could_have_left_the_class = comes_first and len(rival.user) >= len(best.user)
        return is_listed or could_have_left_the_class

    def is_surely_from_canvas(self, split: Split) -> bool:
        """`3_503_9003_q1.jff` is. `2026_03_04_q1.jff`, by itself, is not."""
        has_a_letter = any(character.isalpha() for character in split.name)
        if has_a_letter or split.late or split.user in self.gradebook:
            return True
        is_long = len(split.user.lstrip("0")) >= _USUAL_ID_DIGITS
        return is_long and split.attachment_exceeds(int(split.user))


def split_names(file_names: Sequence[str], gradebook: Mapping[str, str]) -> dict[str, Split]:
    """Split the names that Canvas gave. `gradebook` has each user's name by id, or is empty."""
    anonymous, options = {}, {}
    for file_name in file_names:
        match = _ANONYMOUS.fullmatch(file_name)
        if match and match["user"] not in gradebook:
            anonymous[file_name] = _split("anon", match, anonymous=True)
        elif splits := _possible_splits(file_name):
            options[file_name] = splits
    download = _Download(list(options.values()), gradebook)
    chosen = {file_name: download.choose(splits) for file_name, splits in options.items()}
    if not any(map(download.is_surely_from_canvas, chosen.values())):
        return anonymous
    return anonymous | chosen
