"""A grammar whose rules stand in a table."""

import pytest
from support import judge, question, said

ANBN = "kind: cfg, target: {pattern: a^n b^n}"
RULE = "|---|---|\n"


@pytest.mark.parametrize(
    "text",
    [
        f"| Variable | Rule |\n{RULE}| S | aSb |\n| S | ε |\n",
        f"| Variable | Rule |\n{RULE}| S | aSb |\n| | ε |\n",
        f"| **Variable** | **Productions** |\n{RULE}| S | aSb | ε |\n",
        f"| Non-terminal | Rules |\n{RULE}| S | S → aSb \\| ε |\n",
        f"| # | Rule |\n{RULE}| 1 | S -> aSb |\n| 2 | S -> ε |\n",
        "| Rules |\n|---|\n| $S \\to aSb \\mid \\epsilon$ |\n",
        f"| LHS | | RHS |\n|---{RULE}| S | → | aSb |\n| S | → | ε |\n",
        f"| Rule | Why |\n{RULE}| `S -> aSb` | one of each |\n| `S -> ε` | base case |\n",
        f"My grammar:\n\n| Variable | Productions |\n{RULE}| S | aSb &#124; ε |\n\nIt works.\n",
        "\\begin{tabular}{ll}\nVariable & Rules \\\\\nS & $aSb \\mid \\epsilon$\n\\end{tabular}\n",
    ],
)
def test_each_row_is_a_rule(text):
    result = judge(question(ANBN, "[a, b]"), text, "q1.md")
    assert result.status == "correct", said(result)


def test_a_fault_keeps_its_line():
    text = f"| Variable | Rule |\n{RULE}| S | ε |\n| S | aSc |\n"
    assert "line 4" in said(judge(question(ANBN, "[a, b]"), text, "q1.md"))


def test_a_table_with_unknown_columns_is_refused_for_that():
    text = f"| Step | Form |\n{RULE}| 1 | aSb |\n| 2 | ab |\n"
    result = judge(question(ANBN, "[a, b]"), text, "q1.md")
    assert result.status == "invalid"
    assert "This table is not read as rules" in said(result)
