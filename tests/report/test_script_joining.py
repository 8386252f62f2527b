"""Joining ES modules into one script. The tests of review.html run such a script."""

import pytest

from grader.report.script_joining import joined_script


def test_each_module_comes_once_and_before_those_that_import_it():
    modules = {
        "page/main.js": 'import { twice } from "./twice.js";\nimport {\n  one as unit,\n} from "../one.js";\n',
        "page/twice.js": 'import { one } from "../one.js";\nexport function twice() {}\nexport class Pair {}\n',
        "one.js": "export const one = 1;\nconst hidden = 2;\n",
    }
    script = joined_script("page/main.js", modules.__getitem__)
    defined = [line.split('"')[1] for line in script.splitlines() if line.startswith("joined")]
    assert defined == ["one.js", "page/twice.js", "page/main.js"]
    assert 'const {\n  one: unit,\n} = joinedModules["one.js"];' in script
    assert "return { twice, Pair };" in script and "return { one };" in script


@pytest.mark.parametrize(
    "source",
    [
        "export default 1;",
        "export let count = 0;",
        'import * as all from "./other.js";',
        'import { a } from "some-package";',
        'const end = "</SCRIPT>";',
        'import { a } from "./main.js";',
    ],
)
def test_what_cannot_be_joined_is_refused(source):
    with pytest.raises(ValueError, match=r"main\.js"):
        joined_script("main.js", lambda path: source)
