"""Measures seqrake against its peers on real data. Run it with scripts/bench."""
