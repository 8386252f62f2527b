"""From a question as it is written to a question that can grade."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeVar

from grader.assignment.kinds import KINDS, kind_named
from grader.assignment.parts import has_parts, spell_out_parts
from grader.assignment.starters import read_starter
from grader.assignment.stems import Outline, Stem, StemSpec
from grader.errors import Problem, collected, fault
from grader.grading.context import Context
from grader.grading.question import AnyQuestion
from grader.grading.settings import QuestionSpec, Settings
from grader.grading.shown import Shown
from grader.reading.yaml.spec import child, validate
from grader.reading.yaml.tree import Table, Text, Tree, fold_key
from grader.typesetting.rich_text import FindFile
from grader.wording import nearest, quote

S = TypeVar("S", QuestionSpec, StemSpec)


class Above(NamedTuple):
    """What stands above a part."""

    prompts: tuple[str, ...]
    shown: tuple[Shown, ...]


_NOTHING = Above((), ())


@dataclass
class Compiler:
    """Compiles one assignment's questions, and collects the faults of them all."""

    shared: Settings | None
    """None if the assignment's own settings are at fault. Questions are then only checked."""
    find_file: FindFile
    problems: list[Problem]
    macros: str = ""
    ids: list[Text] = field(default_factory=list)
    trees: list[Tree] = field(default_factory=list)
    """Each question that has an answer, with what it inherits as a part."""

    def outline(self, trees: Iterable[Tree], above: Above = _NOTHING) -> Outline:
        entries: list[Stem | AnyQuestion | None] = []
        for tree in trees:
            own_id = child(tree, "id")
            if isinstance(own_id, Text):
                self.ids.append(own_id)
            with collected(self.problems, tree.line):
                if isinstance(tree, Table) and has_parts(tree):
                    entries.append(self._stem(tree, above))
                else:
                    entries.append(self._question(tree, above))
        return tuple(entry for entry in entries if entry is not None)

    def _stem(self, tree: Table, above: Above) -> Stem:
        own_keys = StemSpec.keys()
        own = Table({key: value for key, value in tree.items() if fold_key(key) in own_keys})
        own.line = tree.line
        self.problems += tree.repeated()
        spec = self._with_shared(validate(StemSpec, own))
        context = self._context(spec, above)
        parts = spell_out_parts(tree, spec.id, spec.points)
        prompts = above.prompts if spec.prompt is None else (*above.prompts, spec.prompt)
        for_parts = Above(prompts, above.shown + context.shown)
        return Stem(spec, context, tree, self.outline(parts, for_parts))

    def _question(self, tree: Tree, above: Above) -> AnyQuestion | None:
        kind = kind_named(_kind_of(tree))
        spec = self._with_shared(validate(kind.spec, tree))
        if self.shared is None:
            return None
        if spec.alphabet is None and kind.needs_alphabet:
            text = "`alphabet` is missing. Set it here or for the whole assignment."
            raise fault("bad-value", text)
        self.trees.append(tree)
        question = kind.compile(spec, self._context(spec, above))
        if spec.starter is not None:
            question.own_starter = read_starter(spec.starter, question)
        return question

    def _with_shared(self, spec: S) -> S:
        if self.shared is None:
            return spec
        inherited = (self.shared.model_fields_set - spec.model_fields_set) & set(Settings.keys())
        return spec.model_copy(update={key: getattr(self.shared, key) for key in inherited})

    def _context(self, spec: QuestionSpec | StemSpec, above: Above) -> Context:
        context = Context(
            spec.alphabet or (),
            spec.plus,
            self.find_file,
            markup=spec.markup,
            shown_above=above.shown,
            prompts_above=above.prompts,
            macros=self.macros,
        )
        with collected(self.problems):
            context.expect_prose(spec.prompt)
        if not spec.show:
            return context
        from grader.exercises.given_machine import read_shown

        return replace(context, shown=read_shown(spec.show, context))


def _kind_of(tree: Tree) -> str:
    written = child(tree, "kind")
    if not isinstance(written, Text):
        text = "A question is a mapping with an `id` and a `kind`, such as `dfa`."
        raise fault("bad-value", text)
    name = fold_key(written)
    if name not in KINDS:
        hint = nearest(name, KINDS) + f" The kinds are {', '.join(KINDS)}."
        raise fault("bad-value", f"The kind {quote(written)} is not known.{hint}", written.line)
    return name
