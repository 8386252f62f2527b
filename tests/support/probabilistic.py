"""Sample probabilistic automata."""

COIN = {
    "states": ["a", "b"],
    "start": "a",
    "accept": ["b"],
    "matrices": {"0": [["1", "0"], ["1/2", "1/2"]], "1": [["1/2", "1/2"], ["0", "1"]]},
}
