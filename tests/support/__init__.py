"""What test files share, since they never import each other.

The commonest names are offered here. Import the others from their modules.
"""

from support.classes import grade_class, statuses
from support.commands import cli
from support.files import ROOT, as_bytes, write, zipped
from support.jflap_files import jflap
from support.machines import reading, refusal, same
from support.questions import assignment, codes, judge, question, said
from support.real_files import corpus
from support.samples import BINARY, CONTAINS_11, ENDS_IN_01, ONE_SLIP, TWO_QUESTIONS

__all__ = [
    "BINARY",
    "CONTAINS_11",
    "ENDS_IN_01",
    "ONE_SLIP",
    "ROOT",
    "TWO_QUESTIONS",
    "as_bytes",
    "assignment",
    "cli",
    "codes",
    "corpus",
    "grade_class",
    "jflap",
    "judge",
    "question",
    "reading",
    "refusal",
    "said",
    "same",
    "statuses",
    "write",
    "zipped",
]
