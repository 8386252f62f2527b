"""Cutting a document at its headings. `@2a` marks each line that belongs to the question q2a."""

import re

import pytest

from grader.classroom.files import File
from grader.classroom.homework.contents import read_homeworks
from grader.classroom.homework.numbering import address_in_name
from grader.classroom.naming import Namer


def read(files, ids, headings=None, assignment="hw1"):
    handed_in = [
        File(name, tuple(name.split("/")), name, content=text.encode())
        for name, text in files.items()
    ]
    namer = Namer(assignment, dict.fromkeys(ids, ()), headings)
    (homework,) = read_homeworks(handed_in[:1], handed_in, namer)
    return homework


def marks(text, name):
    lines = enumerate(text.split("\n"), 1)
    return [(name, number, mark) for number, line in lines for mark in re.findall(r"@(\w+)", line)]


def assert_cut_at_marks(files, **options):
    """Each question gets its own marks, on their own lines, and no other. `@x` is nobody's."""
    expected = {}
    for name, text in files.items():
        for mark in marks(text, name):
            if mark[2] != "x":
                expected.setdefault(f"q{mark[2]}", []).append(mark)
    homework = read(files, expected, **options)
    found = {
        question: [mark for file, source in sources for mark in marks(source.written, file.name)]
        for question, sources in homework.sections.items()
    }
    assert found == expected


LATEX = [
    "\\section*{Answer 1}\n@1\n\\section*{Answer 2}\n\\subsection*{a)}\n@2a\n\\subsection*{b.} @2b",
    "\\section*{Q1}\n@1\n\\section*{Q2}\n@x\n\\section*{a)}\n@2a\n\\section*{b)}\n@2b",
    "\\section*{Answer for Q1}\n\\subsection*{1)}\n@1a\n\\subsection*{2)}\n@1b\n\\section*{Answer for Q2} @2",
    "\\section{Even}\n@1\n\\subsection{Idea}\n@1\n\\section{Odd}\n@2\n\\section*{References}\n@x",
    "\\setcounter{section}{2}\n\\section{Even}\n@3\n\\section{Odd}\n\\subsection{One}\n@4a\n\\subsection{Two}\n@4b",
    "\\section{}\n@1\n\\section{}\n\\begin{enumerate}[(a)]\n\\item @2a\n\\item @2b\n\\end{enumerate}",
    "\\begin{enumerate}\n\\item @1\n\\begin{itemize}\\item @1\\end{itemize}\n\\item @x\n\\begin{enumerate}\\item @2a \\item @2b\n\\end{enumerate}\n\\setcounter{enumi}{4}\n\\item @5\n\\end{enumerate}",
    "\\begin{enumerate}[label=\\textbf{Problem \\arabic*.}, start=2]\n\\item @2\n\\item @3\n\\end{enumerate}",
    "\\begin{questions}\n\\question[10] @1\n\\begin{solution}\n@1\n\\end{solution}\n\\question @x\n\\begin{parts}\n\\part[5] @2a\n\\part @2b\n\\end{parts}\n\\question\n\\begin{parts}\\part @3a\\end{parts}\\end{questions}",
    "\\begin{itemize}\n\\item[2.3] @2c\n\\item[2.4] @2d\n\\begin{enumerate}\\item @2d\\end{enumerate}\n\\item[3.1] @3a\n\\end{itemize}",
    "\\begin{homeworkProblem}\n@1\n\\end{homeworkProblem}\n\\begin{homeworkProblem}[4]\n\\textbf{Part One}\n@4a\n\n\\textbf{Part Two}\n@4b\n\\end{homeworkProblem}\n\\begin{homeworkProblem}\n@5\n\\end{homeworkProblem}",
    "\\begin{problem}{2}\n@2\n\\end{problem}\n\\begin{proof}\n@2\n\\end{proof}\n\\begin{problem}[10 points]\n@3\n\\end{problem}",
    "\\noindent\\textbf{4a.} @4a\n\n\\noindent\\textbf{4b.} @4b\n\n{\\bf 5.} @5",
    "\\newcounter{n}\\newcommand{\\next}{\\stepcounter{n}\\section*{Task \\arabic{n}}}\n\\next\n@1\n\\next\n@2",
    "\\section*{Problem 1}\n@1\n% \\section*{Problem 2}\n@1\n\\section*{Solution}\n@1\n\\section*{Problem 2}\n@2",
    "\\section{Solutions}\n\\subsection{Even}\n@1\n\\subsection{Odd}\n@2",
    "\\section{Automata}\n\\begin{enumerate}\n\\item @1\n\\item @2\n\\end{enumerate}",
    "\\paragraph{Exercise 1} @1\n\\paragraph{Exercise 2}\n(a) @2a \\\\\n(b) @2b",
    "\\section*{Problem 1}\n\\renewcommand{\\labelenumi}{\\alph{enumi})}\\begin{enumerate}\n\\item @1a\n\\begin{enumerate}\\item @1a \\item @1a\\end{enumerate}\n\\item @1b\n\\item @x\n\\end{enumerate}",
    "\\section{Even}\n\\textbf{1.} @1a\n\n\\textbf{2.} @1b\n\\section{Odd}\n@2",
    "\\problem{1}{Even}\n@1\n\\problem{2}{Odd}\n\\subproblem @2a\n\\subproblem @2b",
    "\\section*{Problem 1}\n\\begin{enumerate}\n\\item[(a)] @1a\n\\item[(b)] @1b\n\\end{enumerate}\n\\section*{Problem 2 (10 pts)}@2",
    "\\section*{Problem 1}\n\\begin{enumerate}[a)]\n\\item $S \\to aSb$ @1a\n\\item $S \\to aSa$ @1b\n\\end{enumerate}",
    "\\begin{center}\\textbf{Problem 1}\\end{center}\n$(a)$ @1a \\\\ $(b)$ @1b",
    "\\section{Even}\n@1\n\\section{Solution}\n@1\n\\section{Proof of closure}\n@2",
]
MARKDOWN = [
    "# Homework 1\n@x\n## 1. Even\n@1\n## 2. Odd\n@x\na) Even.\n\n    @2a\nb) @2b",
    "# 7\n## (a)\n@7a\n## (b)\n@7b\n# 8\n@8",
    "## Question 1\n### 1a\n@1a\n### 1b\n@1b\n## Exercise 2\n@2\n### Answer\n@2\n## Notes\n@x",
    "### 1a\n@1a\n### 1b\n@1b\n### 2a\n@2\n### 2b\n@2",
    "## A1.1: Even\n@1\n## A1.2: Odd\n@2",
    "Problem 1\n=========\n@1\n\nProblem 2\n=========\n\nPart A\n------\n@2a\n\nPart B\n------\n@2b",
    "1. @1\n   1. @1\n   2. @1\n2. @x\n   a. @2a\n   b. @2b\n3. (a) @3a\n   (b) @3b",
    "1. @1\n\nThe rules are:\n\n1. S -> aT @1\n2. T -> b @1\n3. T -> c @1\n\n2. @2\n\n3. @3",
    "1. @1\n1. @2\n1. @3",
    "**Problem 1.** @1\n\n**Solution:** @1\nProblem 2 asks for more. @1\n\n**Problem 2**: @x\n\n**(a)** @2a\n\n**(b)** @2b",
    "## Problem 1\n```python\n# Problem 2\n@1\n```\n<!--\n## Problem 2\n-->\n@1\n## Problem 2\n@2",
    "## Problem 1\na)\n(b)*a @1a\n(b) | a @1a\nb) @1b",
    "## Problem 1\n@1\n## Problem 2\n@2\n# Solutions\n## Problem 1\n@1\n## Problem 2\n@2",
    "## Problem 1\n@1\n## Problem 2\n@2\n# Solutions\n### Solution 1\n@1\n### Solution 2\n@2",
    "## Problem 1\n@1\n## Problem 2\n### Solution 1\n@2\n### Solution 2\n@2",
    "## Problem 1\na) @1a\nb) @1b\n### Solution\n**a)** @1a\n\n**b)** @1b",
    "## Aufgabe 1\n@1\n## Aufgabe 2 a)\n@2a\n## Aufgabe 2 b)\n@2b",
    "## Задача №1\n@1\n## Задача 2\nа) @2a\nб) @2b",
    "## 第一题\n@1\n## 第2题\n(1) @2a\n\n(2) @2b",
    "Q1) @1\nq0: start @1\nq2: end @1\nQ2) @2",
    "1a) @1a\nb) @1b\n2) @2",
    "# 1 Regular\n## Problem 1\n@1\n## Problem 2\n@2\n# 2 Context-free\n@x\n## Problem 3\n@3",
    "# 1. Regular\n## Task 1\n@1a\n## Task 2\n@1b\n# 2. Context-free\n## Task 1\n@2a",
    "# Exercise 1\n## 1. Even\n@1\n## 2. Odd\n@2",
    "## Problem 1\n@1\n## 2\n@2\n\n**Problem 3**\n@3",
    "## 1. Even\nExercise 1.6: of the book @1\n## 2. Odd\nExercise 1.9: of the book @2",
    "## Problem 1\n### a) @1a\n### b) @1b",
    "## Problem I\n(i) @1a\n(ii) @1b\n## Problem II\n@2",
    "## Problem 1\n- a) @1a\n- b) @1b\n## Problem 2\n- **a.** @2a\n- **b.** @2b",
    "Problem 1 (10 points)\n@1\n# 2 is the start @1\n\nProblem 2 - Odd\n@2",
    "Question 1\na)\n@1a\n---\nb)\n@1b\n\n---\nQuestion 2\n@2",
    "1.1 Even @1a\n\n1.2 Odd @1b\n\n2.1 Both @2a",
    "## 📝 Problem 1\n(a) @1a (b) @1b\n## Grammars (Problem 2)\nAnswer: a)S @2a\n\n**Solution (b):** @2b",
    "## A1.1: Even\na) @1a\nb) @1b\n## A1.2: Odd\n@x",
    "# Problem 1\nS -> aS @1\n# Base case\nS -> b @1\n#2\n@2",
    "Problem 1 Even\n@1\n\n101\n---\n@1\n\nProblem 2 Odd\n@2",
    "a) @2a\nb) @2b",
]


@pytest.mark.parametrize("body", LATEX)
def test_latex(body):
    text = f"\\documentclass{{article}}\n\\title{{@x}}\n\\begin{{document}}\n{body}\n\\end{{document}}\n@x"
    assert_cut_at_marks({"main.tex": text})


@pytest.mark.parametrize("text", MARKDOWN)
def test_markdown(text):
    assert_cut_at_marks({"README.md": text})


def test_a_text_box_keeps_its_headings_and_numbers():
    page = "<h2>Problem 1</h2><p>@1</p><h2>Problem 2</h2><ol><li>@2a</li><li>@2b</li></ol>"
    sections = read({"text.html": page}, ["q1", "q2a", "q2b"]).sections
    assert [sources[0][1].written.strip() for sources in sections.values()] == ["@1", "@2a", "@2b"]


@pytest.mark.parametrize("name", ["q2a", "2a", "p2_a", "q2.1", "ex2-1", "hw1-q2a", "problem_2_a"])
def test_ids_of_a_part(name):
    assert address_in_name(name) == (2, 1)


@pytest.mark.parametrize("name", ["q2.tex", "s01_problem2.md", "q2/main.tex"])
def test_a_file_for_one_problem_holds_its_parts(name):
    assert_cut_at_marks({name: "@x\n\n(a) @2a\n\n(b) @2b"})


def test_included_files_keep_their_names_and_lines():
    assert_cut_at_marks(
        {
            "hw/main.tex": "\\usepackage{tikz,own}\n\\begin{document}\n\\task{1}\\input{parts/one}\n\\include{two}\n\\task{3} @3\\input{../../main}",
            "hw/own.sty": "\\newcommand{\\task}[1]{\\section*{Problem #1}}",
            "hw/parts/one.tex": "\n\n@1\n\\input{main}\\input{parts/one}",
            "hw/two.tex": "\\task{2}\n@2",
        }
    )


@pytest.mark.parametrize(
    ("text", "headings"),
    [
        ("## Warm-up (5 points)\n@1\n## 2. Odd\n@2", {"q1": ["warm-up"]}),
        ("Warm-up\n@1\n\nOdd ones:\n@2", {"q1": ["Warm-up"], "q2": ["Odd ones"]}),
        ("## Grammars\na) @2a\nb) @2b", {"q2a": ["Grammars"], "q2b": ["Grammars"]}),
        ("## Exercise 1.6\na) @x\nb) @2\n## Exercise 1.7\n@1", {"q1": ["1.7"], "q2": ["1.6(b)"]}),
    ],
)
def test_headings_that_the_instructor_names(text, headings):
    assert_cut_at_marks({"hw.md": text}, headings=headings)


@pytest.mark.parametrize(
    ("text", "question", "seen"),
    [
        ("a*b", "q1", "No headings"),
        ("## Even\na*\n## Odd\nb*", "q1", "`Even` and `Odd`"),
        ("## Problem 2\nS -> a", "q2a", "`Problem 2`"),
        ("## Problem 2\n1. S -> aT\n2. T -> b", "q2b", "`Problem 2`"),
        ("## Problem 2\n1. Read.\n2. Push.\n3. Pop.", "q2b", "`Problem 2`"),
        ("## Problem 1\na*\n## Problem 4\nb*", "q3", "`Problem 4`"),
        ("## Problem 1\na*\n## Problem 1\nb*", "q3", "`Problem 1`"),
        ("## Problem 1\na*\n## The last one\nb*", "q3", "`The last one`"),
        ("## Problem 1\na*\n\nAnd for problem 3 I got b*", "q3", "`Problem 1`"),
        ("## Problem 7\n1. a*\n2. b*", "q1", "`Problem 7`"),
        ("## Exercise 1.6\na*\n## Exercise 1.9\nb*", "q1", "`Exercise 1.9`"),
        ("1. S -> aT\n\n2. T -> b", "q1", "`1. S -> aT`"),
    ],
)
def test_a_question_that_may_have_been_answered(text, question, seen):
    homework = read({"hw.md": text}, ["q1", "q2a", "q2b", "q3"])
    assert question not in homework.sections
    assert seen in homework.doubts[question]


def test_an_introduction_spoils_the_numbers_of_the_sections():
    text = "\\section{Introduction}\nHello\n\\section{Even}\na*\n\\section{Odd}\nb*"
    homework = read({"hw.tex": text}, ["q1", "q2"])
    assert (homework.sections, list(homework.doubts)) == ({}, ["q1", "q2"])


@pytest.mark.parametrize(
    "text",
    [
        "# Homework\nBy s01\n## Problem 1\na*\n## Problem 3\nb*\n## Problem 4\nA proof.",
        "## Problem 1\na*\n## Problem 2\n\n## Problem 3\nb*",
        "## Problem 1\na*\n## References\nThe textbook.",
    ],
)
def test_a_question_that_is_plainly_skipped(text):
    homework = read({"hw.md": text}, ["q1", "q2", "q3"])
    assert "q2" not in homework.sections | homework.doubts


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("hw.tex", "\\section*{Problem pow}\n@1\n\\section*{Problem even\\_b}\n@2"),
        ("hw.tex", "\\section{Question: pow}\n@1\n\\section{Task \\texttt{even\\_b} (5 pts)}\n@2"),
        ("hw.tex", "\\textbf{Problem pow.} @1\n\n\\textbf{Answer to even\\_b:} @2"),
        ("hw.md", "## Problem pow: powers\n@1\n## Solution for problem `even_b`\n@2"),
        ("hw.txt", "Problem pow\n@1\nProblem even_b:\n@2"),
    ],
)
def test_a_word_such_as_problem_may_stand_before_an_id(name, text):
    sections = read({name: text}, ["pow", "even_b"]).sections
    found = {
        question: re.findall(r"@\d", source.written) for question, [(_, source)] in sections.items()
    }
    assert found == {"pow": ["@1"], "even_b": ["@2"]}
