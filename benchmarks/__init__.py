"""Seeded workloads, timed beside automata-lib. docs/performance.md gives the method."""
