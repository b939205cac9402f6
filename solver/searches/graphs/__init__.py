"""Graph states [[n, 0, d]] whose graphs a metacyclic group preserves. See docs/families.md."""
