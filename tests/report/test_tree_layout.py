from itertools import groupby, pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from grader.report.diagram.tree_layout import MOST_NODES, tree_outline, tree_picture
from grader.report.templating import exhibit_html
from grader.results.exhibits import DrawnTree, TreeNode, Trees

UNFINISHED = (
    TreeNode("S", 0, "variable"),
    TreeNode("<A>", 1, "variable"),
    TreeNode("ε", 2, "empty"),
    TreeNode("B", 1, "unexpanded", is_marked=True),
)


@settings(max_examples=60, deadline=None)
@given(st.lists(st.tuples(st.integers(1, 6), st.integers(1, 9)), max_size=30))
def test_the_nodes_of_a_row_keep_their_order_and_never_overlap(shapes):
    nodes = [TreeNode("S", 0, "variable")]
    for depth, letters in shapes:
        nodes.append(TreeNode("x" * letters, min(depth, nodes[-1].depth + 1), "variable"))
    picture = tree_picture(nodes)
    for _, row in groupby(sorted(picture.nodes, key=lambda one: one.y), key=lambda one: one.y):
        for left, right in pairwise(row):
            assert left.x + left.half_width < right.x - right.half_width
    assert all(one.half_width <= one.x <= picture.width - one.half_width for one in picture.nodes)


def test_the_text_says_all_that_the_picture_shows():
    assert tree_outline(UNFINISHED) == "S\n├─ <A>\n│  └─ ε\n└─ B (not expanded) ← look here"


def test_labels_stay_text():
    html = exhibit_html(Trees("verdict", "A tree", (DrawnTree(UNFINISHED),)), True)
    assert "<text>&lt;A&gt;</text>" in html
    assert "<A>" not in html
    assert 'class="unexpanded marked"' in html


def test_a_huge_tree_is_only_begun_in_text():
    chain = tuple(TreeNode("S", depth, "variable") for depth in range(5_000))
    html = exhibit_html(Trees("verdict", "A tree", (DrawnTree(chain),)), True)
    assert "<svg" not in html
    assert html.count("└─") == MOST_NODES - 1
