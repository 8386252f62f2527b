"""Writing a JFLAP file."""


def jflap(states, moves, kind="fa", places=None):
    """`states` maps names to marks: i for initial, f for final. A move is (from, read, to), with
    a dictionary of further elements if it needs one."""
    ids = {name: number for number, name in enumerate(states)}
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', f"<structure><type>{kind}</type><automaton>"]
    for name, marks in states.items():
        x, y = (places or {}).get(name, (60 + 130 * ids[name], 90))
        inside = "<initial/>" * ("i" in marks) + "<final/>" * ("f" in marks)
        lines.append(f'<state id="{ids[name]}" name="{name}"><x>{x}</x><y>{y}</y>{inside}</state>')
    for source, label, target, *more in moves:
        parts = {"from": ids.get(source, source), "to": ids.get(target, target), "read": label}
        inside = "".join(f"<{k}>{v}</{k}>" for k, v in (parts | (more[0] if more else {})).items())
        lines.append(f"<transition>{inside}</transition>")
    return "\n".join([*lines, "</automaton></structure>"])
